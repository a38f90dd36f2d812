#include "run/first_text.h"

#include "run/sweep.h"

// A chosen end is put off until there is text, so the trial is no longer than it must be.
#define FIRST_LOOK_PS (100 * PS_PER_MS)

static enum sight look(const struct launcher *launcher, uint64_t other_pins) {
    struct settings settings = settings_for_probing(launcher->settings);
    struct launcher prober = *launcher;
    struct problem unused;
    struct corner corner;
    struct run run;
    settings.until = FIRST_LOOK_PS;
    settings.other_pins = other_pins;
    prober.settings = &settings;
    prober.quiet = true;
    if (!sweep_first_corner(&settings, &corner, &unused))
        return SIGHT_NOTHING;
    corner.mend = MEND_WAITS;
    if (!launch_all(&prober, &(struct launch){.corner = corner, .run = &run}, 1, &unused))
        return SIGHT_NOTHING;
    return run.has_shown_text ? SIGHT_TEXT : run.timed_out ? SIGHT_OUT_OF_TIME : SIGHT_NOTHING;
}

enum sight first_text_seek(const struct launcher *launcher) {
    struct settings *settings = launcher->settings;
    const enum sight as_it_is = look(launcher, settings->other_pins);
    if (as_it_is != SIGHT_NOTHING || settings->other_pins != UNSTATED)
        return as_it_is;
    const enum sight stirred = look(launcher, OTHER_PINS_CHANGING);
    if (stirred == SIGHT_TEXT) {
        settings->other_pins = OTHER_PINS_CHANGING;
        settings_choose(settings,
                        "keys and sensors change by themselves, since no text shows otherwise",
                        "other-pins", other_pins_names[OTHER_PINS_CHANGING]);
    }
    return stirred;
}
