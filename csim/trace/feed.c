// Feeds a recording's samples to the model. The first changes are held back, since they tell what
// state the module was in.

#include "base/quantity.h"
#include "model/session.h"
#include "trace/recording.h"

enum { LOOK_AHEAD = 1 << 16 };

struct feed {
    struct session session;
    bool running, powered, power_lost;
    uint16_t wired;
    struct sample last;
    size_t count;
    struct sample ahead[LOOK_AHEAD];
};

void feed_open(struct recording *recording) {
    recording->feed = arena_zeroed(recording->settings->arena, sizeof *recording->feed);
}

bool feed_is_looking_ahead(const struct recording *recording) {
    return !recording->feed->running;
}

static struct port port_of(const struct feed *feed, const struct sample *sample) {
    return (struct port){sample->levels & MASK_PINS, feed->wired & (uint16_t)~sample->undriven,
                         feed->wired, sample->unknown & MASK_PINS};
}

static uint64_t since_origin(const struct record *record, int64_t time_ps) {
    return (uint64_t)time_ps - (uint64_t)record->origin_ps;
}

// The model is told of a power cycle when its length is known, and sees no pins meanwhile.
static void play(struct recording *recording, const struct sample *sample) {
    struct feed *feed = recording->feed;
    struct record *record = recording->record;
    const uint64_t now = since_origin(record, sample->time_ps);
    const bool powered = sample->levels & MASK_VDD;
    if (feed->power_lost && !powered)
        return;
    if (feed->power_lost)
        session_cycle_power(&feed->session, now - record->now_ps);
    feed->power_lost = feed->powered && !powered;
    feed->powered = powered;
    record->now_ps = now;
    session_port(&feed->session, port_of(feed, sample));
}

static void settle_resolution(struct recording *recording) {
    const uint64_t stated = recording->settings->resolution;
    const uint64_t period = stated != UNSTATED ? stated : recording->resolution_ps;
    recording->record->setup.figures[FIG_RESOLUTION] = period;
    if (stated == UNSTATED && recording->resolution_guessed)
        record_note(recording->record,
                    "the file states no sample rate; its times fit a period of %s, and "
                    "--resolution sets another",
                    SHOW_TIME(period));
    else if (period)
        record_note(recording->record, "the sample period is %s", SHOW_TIME(period));
}

// Nothing can have happened unseen if the recording begins within the power-on wait.
static bool settle_start(struct recording *recording, int64_t *power_on) {
    const struct settings *settings = recording->settings;
    const struct feed *feed = recording->feed;
    uint64_t *figures = recording->record->setup.figures;
    const int64_t first = feed->ahead[0].time_ps;
    unsigned start = recording->start_known && !settings->start.count
                         ? recording->start
                         : (unsigned)figures[FIG_START];
    const bool seen_from_power_on =
        settings->power_on_stated && first <= settings->power_on + (int64_t)figures[FIG_POWER_ON];
    if (!settings->start.count && !recording->start_known && !seen_from_power_on &&
        !sync_find_start(recording, feed->ahead, feed->count, &start))
        return false;
    const bool power_stated = settings->power_on_stated && start == START_COLD;
    *power_on = power_stated ? settings->power_on : first;
    figures[FIG_START] = start;
    figures[FIG_PAST_UNKNOWN] = !power_stated && !recording->start_known;
    if (figures[FIG_PAST_UNKNOWN] && start != START_COLD)
        record_note(recording->record,
                    "the recording begins in mid-stream, as with --start %s; until an address is "
                    "set, text is put at the top left, and older text is missing",
                    start_names[start]);
    return true;
}

static bool check_span(struct recording *recording, int64_t time_ps) {
    return since_origin(recording->record, time_ps) <= TIME_MAX_PS ||
           FAIL(recording->problem,
                "simulated time overflows after 100 days; check the unit of time and --power-on");
}

static bool start_model(struct recording *recording) {
    struct feed *feed = recording->feed;
    struct record *record = recording->record;
    const struct sample *first = feed->ahead;
    int64_t power_on = 0;
    settle_resolution(recording);
    if (!settle_start(recording, &power_on))
        return false;
    record->origin_ps = power_on < first->time_ps ? power_on : first->time_ps;
    if (!check_span(recording, feed->last.time_ps) || !check_span(recording, power_on))
        return false;
    record->setup.figures[FIG_RECORDED] = true;
    record->setup.figures[FIG_E_STARTS_HIGH] = recording->of_backpack;
    for (unsigned pin = 0; pin < PINS; pin++)
        feed->wired |= (uint16_t)((recording->taps[pin].channel != NULL) << pin);
    session_open(&feed->session, record, port_of(feed, first), since_origin(record, power_on));
    feed->running = true;
    for (size_t i = 0; i < feed->count; i++)
        play(recording, &feed->ahead[i]);
    return true;
}

bool feed_take(struct recording *recording, struct sample sample) {
    struct feed *feed = recording->feed;
    const struct sample last = feed->last;
    feed->last = sample;
    if (feed->count && sample.time_ps < last.time_ps)
        return FAIL(recording->problem,
                    "time runs backwards; export the recording again, in order of time");
    if (feed->running && !check_span(recording, sample.time_ps))
        return false;
    if (feed->count && sample.levels == last.levels && sample.undriven == last.undriven &&
        sample.unknown == last.unknown)
        return true;
    if (feed->running) {
        play(recording, &sample);
        return true;
    }
    feed->ahead[feed->count++] = sample;
    return feed->count < LOOK_AHEAD || start_model(recording);
}

bool feed_finish(struct recording *recording) {
    struct feed *feed = recording->feed;
    if (!feed->count)
        return FAIL(recording->problem, "the recording has no samples; export it again");
    if (!feed->running && !start_model(recording))
        return false;
    recording->record->now_ps = since_origin(recording->record, feed->last.time_ps);
    recording->record->ending = ENDING_NORMAL;
    session_finish(&feed->session);
    return true;
}

void feed_close(struct recording *recording) {
    if (recording->feed->running)
        session_close(&recording->feed->session);
}
