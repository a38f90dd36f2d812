#include "model/collector.h"

#include "base/text.h"
#include "model/checks.h"

#include <string.h>

void collector_event(struct collector *collector, struct bus_event event) {
    collector->history[collector->events++ % WAVE_PAST] = event;
    for (size_t i = 0; i < collector->growing_count;) {
        struct wave *wave = collector->growing[i];
        if (wave->count < WAVE_MAX)
            wave->events[wave->count++] = event;
        if (wave->count == WAVE_MAX)
            collector->growing[i] = collector->growing[--collector->growing_count];
        else
            i++;
    }
}

SELDOM void collector_unknown(struct collector *collector, uint16_t pins) {
    for (unsigned changed = pins ^ collector->unknown_pins; changed; changed &= changed - 1)
        collector->crossed_x_at[__builtin_ctz(changed)] = collector->record->now_ps + 1;
    collector->record->e_stayed_x = pins & MASK_E && !(collector->record->moved_pins & MASK_E);
    collector->unknown_pins = pins;
}

// Those whose change from x or to it is one end of the measured time.
static uint16_t pins_crossing_x(const struct collector *collector, unsigned check,
                                uint64_t measured) {
    const uint64_t now = collector->record->now_ps + 1;
    unsigned pins = 0;
    for (unsigned pin = 0; pin < PINS && checks[check].kind == KIND_PIN_TIME; pin++)
        pins |= (unsigned)(collector->crossed_x_at[pin] == now ||
                           collector->crossed_x_at[pin] == now - measured)
                << pin;
    return (uint16_t)pins;
}

void collector_transfer(struct collector *collector, uint16_t transfer) {
    collector->transfer = transfer;
    while (collector->unnamed_count)
        *collector->unnamed[--collector->unnamed_count] = transfer;
    if ((transfer & MASK_CONTROL) == MASK_RW)
        return;
    if (transfer & TRANSFER_LOST) {
        collector->record->lost_transfers++;
        return;
    }
    collector->executed = transfer;
    trail_add_transfer(&collector->trail, collector->record, transfer);
}

void collector_capture(const struct collector *collector, struct chain *chain) {
    chain->depth = 0;
    chain->frames[0] = 0;
    if (collector->locator.capture)
        collector->locator.capture(collector->locator.context, chain);
}

static void copy_history(const struct collector *collector, struct wave *wave) {
    wave->count = collector->events < WAVE_PAST ? (uint32_t)collector->events : WAVE_PAST;
    for (uint32_t i = 0; i < wave->count; i++)
        wave->events[i] = collector->history[(collector->events - wave->count + i) % WAVE_PAST];
}

static void keep_wave(struct collector *collector, struct wave *wave) {
    copy_history(collector, wave);
    for (size_t i = 0; i < collector->growing_count; i++)
        if (collector->growing[i] == wave)
            return;
    if (collector->growing_count < COLLECTOR_WAITING)
        collector->growing[collector->growing_count++] = wave;
}

static void keep_moment(struct collector *collector, struct moment *moment) {
    moment->time_ps = collector->record->now_ps;
    moment->previous = collector->executed_before;
    moment->transfer = collector->mid_transfer ? 0 : collector->transfer;
    collector_capture(collector, &moment->chain);
}

static uint64_t innermost_frame(const struct collector *collector, const struct held *held) {
    if (held)
        return held->moment.chain.frames[0];
    const uint64_t caller = locator_caller(&collector->locator);
    if (caller)
        return caller;
    struct chain chain;
    collector_capture(collector, &chain);
    return chain.frames[0];
}

static bool has_interval(unsigned check) {
    return bound_is_time(checks[check].bound) && checks[check].kind != KIND_BOARD;
}

static void keep_interval(const struct collector *collector, unsigned check,
                          struct interval *interval) {
    const struct trail *trail = &collector->trail;
    if (has_interval(check))
        trail_interval(trail, &collector->locator, check,
                       trail_start_of(trail, check, collector->record->now_ps), interval);
}

// Two instructions that lack their waits are two faults, though the same line finds both.
static uint64_t cause_of(const struct collector *collector, unsigned check) {
    enum { TALLIES_THAT_TELL_CAUSES = TALLIES_MAX / 4 };
    const struct record *record = collector->record;
    const struct trail_step *start =
        has_interval(check) && record->tally_count < TALLIES_THAT_TELL_CAUSES
            ? trail_start_of(&collector->trail, check, record->now_ps)
            : NULL;
    if (!start)
        return 0;
    const uint32_t telling = checks[check].kind == KIND_PIN_TIME ? 2 : CHAIN_MAX;
    uint64_t cause = start->writer != locator_writer(&collector->locator);
    for (uint32_t i = 0; i < start->chain.depth && i < telling; i++)
        cause = cause * 1000003 + start->chain.frames[i];
    return cause;
}

// When the table is nearly full, new places share one tally per check, so that no fault is dropped.
static struct tally *find_tally(const struct collector *collector, unsigned check, enum grade grade,
                                uint64_t cause, uint64_t *frame) {
    struct record *record = collector->record;
    for (int attempt = 0; attempt < 2; attempt++) {
        for (uint32_t i = 0; i < record->tally_count; i++) {
            struct tally *tally = &record->tallies[i];
            if (tally->check == check && tally->grade == grade && tally->cause == cause &&
                tally->half == collector->half && tally->first.chain.frames[0] == *frame)
                return tally;
        }
        if (record->tally_count < TALLIES_MAX - 2 * GRADES * ALL_CHECKS)
            break;
        *frame = 0;
    }
    return &record->tallies[record->tally_count];
}

static void begin_tally(struct collector *collector, struct tally *tally, const struct held *held,
                        uint64_t frame) {
    if (held) {
        tally->first = held->moment;
        tally->interval = held->interval;
    } else {
        keep_moment(collector, &tally->first);
        keep_interval(collector, tally->check, &tally->interval);
        if (collector->mid_transfer && collector->unnamed_count < COLLECTOR_WAITING)
            collector->unnamed[collector->unnamed_count++] = &tally->first.transfer;
    }
    tally->first.chain.frames[0] = frame;
    if (!frame)
        tally->first.chain.depth = 0;
}

static struct tally *count_failure(struct collector *collector, unsigned check, enum grade grade,
                                   uint64_t measured, uint64_t limit, const struct held *held) {
    struct record *record = collector->record;
    uint64_t frame = innermost_frame(collector, held);
    const uint64_t cause = held ? 0 : cause_of(collector, check);
    struct tally *tally = find_tally(collector, check, grade, cause, &frame);
    const bool first = tally->count++ == 0;
    if (first) {
        tally->check = check;
        tally->grade = grade;
        tally->cause = cause;
        tally->half = collector->half;
        begin_tally(collector, tally, held, frame);
    }
    if (first ||
        check_excess(check, measured, limit) > check_excess(check, tally->measured, tally->limit)) {
        tally->measured = measured;
        tally->limit = limit;
        tally->crossing_x = pins_crossing_x(collector, check, measured);
        tally->worst_ps = held ? held->moment.time_ps : record->now_ps;
        tally->worst_previous = held ? held->moment.previous : collector->executed_before;
        if (held)
            tally->wave = held->wave;
        else
            keep_wave(collector, &tally->wave);
    }
    record->tally_count += first;
    return first ? tally : NULL;
}

static void keep_closest(struct collector *collector, unsigned check, unsigned outcome,
                         uint64_t measured, uint64_t limit) {
    struct closest *closest = &collector->record->closest[check];
    if (closest->seen && check_excess(check, measured, limit) <=
                             check_excess(check, closest->measured, closest->limit))
        return;
    closest->seen = true;
    closest->passed = outcome == OUTCOME_CLOSER;
    closest->measured = measured;
    closest->limit = limit;
}

// A wait that ended by polling needs no margin.
static bool is_thin(const struct record *record, unsigned check, uint64_t measured,
                    uint64_t limit) {
    return check_has_margin(check) && checks[check].kind != KIND_POLLED &&
           -check_excess(check, measured, limit) <
               (int64_t)margin_wanted(limit, record->setup.figures[FIG_MARGIN]);
}

struct tally *collector_post(struct collector *collector, unsigned check, unsigned outcome,
                             uint64_t measured, uint64_t limit) {
    struct held *held = &collector->held[check];
    if (outcome == OUTCOME_HELD) {
        held->valid = true;
        keep_moment(collector, &held->moment);
        keep_interval(collector, check, &held->interval);
        copy_history(collector, &held->wave);
        return NULL;
    }
    const struct held *earlier = held->valid ? held : NULL;
    if (checks[check].bound != BOUND_NONE)
        keep_closest(collector, check, outcome, measured, limit);
    if (outcome == OUTCOME_CLOSER && !is_thin(collector->record, check, measured, limit))
        return NULL;
    const enum grade grade = outcome == OUTCOME_CLOSER   ? GRADE_THIN
                             : outcome == OUTCOME_UNSURE ? GRADE_UNSURE
                                                         : GRADE_FAILED;
    return count_failure(collector, check, grade, measured, limit, earlier);
}

// With no chain given, the message alone tells remarks apart.
static struct tally *find_remark(struct record *record, unsigned check, const struct chain *chain,
                                 const char *message) {
    enum { REMARKS_OF_A_KIND = 24 };
    unsigned of_its_kind = 0;
    for (struct tally *tally = record->tallies; tally < record->tallies + record->tally_count;
         tally++) {
        if (tally->check != check)
            continue;
        if (strncmp(tally->message, message, TEXT_MAX - 1) == 0 &&
            (!chain || chains_are_alike(chain, &tally->first.chain)))
            return tally;
        of_its_kind++;
    }
    const bool has_room = of_its_kind < REMARKS_OF_A_KIND &&
                          record->tally_count < TALLIES_MAX - 2 * GRADES * ALL_CHECKS;
    return has_room ? &record->tallies[record->tally_count] : NULL;
}

SELDOM struct tally *collector_remark_at(struct collector *collector, unsigned check,
                                         uint64_t time_ps, const struct chain *chain,
                                         const char *message, const char *fix) {
    struct tally *tally = find_remark(collector->record, check, chain, message);
    if (!tally || tally->count++)
        return tally;
    tally->check = check;
    tally->first = (struct moment){.time_ps = time_ps, .chain = *chain};
    tally->worst_ps = time_ps;
    text_copy(tally->message, TEXT_MAX, message);
    text_copy(tally->fix, TEXT_MAX, fix);
    collector->record->tally_count++;
    return tally;
}

SELDOM void collector_remark(struct collector *collector, unsigned check, const char *message,
                             const char *fix) {
    const struct tally *known = find_remark(collector->record, check, NULL, message);
    if (!known || known->count)
        return;
    struct chain chain;
    collector_capture(collector, &chain);
    collector_remark_at(collector, check, collector->record->now_ps, &chain, message, fix);
}
