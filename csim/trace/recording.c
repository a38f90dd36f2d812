#include "trace/recording.h"

#include "base/quantity.h"
#include "base/text.h"

#include <string.h>

struct channel *recording_add_channel(struct recording *recording, const char *name) {
    struct arena *arena = recording->settings->arena;
    if (recording->channel_count == CHANNELS_MAX) {
        problem_set(recording->problem,
                    "there are more than %d signals, the limit; record only the display's",
                    CHANNELS_MAX);
        return NULL;
    }
    struct channel *channel = ARENA_APPEND(arena, recording->channels, recording->channel_count);
    name = arena_printf(arena, "%s", name);
    *channel = (struct channel){
        .name = name, .path = name, .net = recording->channel_count - 1, .width = 1};
    return channel;
}

bool recording_set_rate(struct recording *recording, const char *text) {
    const bool bare = !text[strspn(text, "0123456789 ")];
    const char *rate = arena_printf(recording->settings->arena, "%s%s", text, bare ? "Hz" : "");
    if (!quantity_parse(rate, DIMENSION_FREQUENCY, &recording->rate_hz, recording->problem))
        return FAIL_AT(recording->problem, "sample rate");
    if (!recording->rate_hz || recording->rate_hz > PS_PER_S)
        return FAIL(recording->problem,
                    "the sample rate '%s' is not from 1 Hz to 1000 GHz; export the recording again",
                    text);
    recording->resolution_ps = (PS_PER_S + recording->rate_hz - 1) / recording->rate_hz;
    return true;
}
