#include "result/margins.h"

#include <inttypes.h>

#include "result/wording.h"

static struct margin margin_of(const struct record *record, unsigned check) {
    const struct closest *closest = &record->closest[check];
    return (struct margin){checks[check].rule, bound_is_minimum(checks[check].bound),
                           checks[check].kind == KIND_POLLED, closest->measured, closest->limit};
}

void margins_describe(const struct judging *judging, const struct tally *tally,
                      struct finding *finding) {
    struct arena *arena = judging->settings->arena;
    const struct check *check = &checks[tally->check];
    const uint64_t share = judging->settings->min_margin;
    const uint64_t wanted = margin_wanted(tally->limit, share);
    const struct margin margin = {check->rule, bound_is_minimum(check->bound), false,
                                  tally->measured, tally->limit};
    finding->message = arena_printf(arena, "%s has a margin of %.1f%%, under the %s asked for: %s",
                                    rules[margin.rule].name, margin_percent(&margin),
                                    SHOW(share, DIMENSION_PERCENT), finding->message);
    finding->limit = margin.minimum
                         ? margin.limit + wanted
                         : margin.limit - (wanted < margin.limit ? wanted : margin.limit);
    finding->fix = check_words(arena, check->fix, finding, tally->worst_previous, judging->corner);
}

void margins_list(const struct judging *judging, struct run *run) {
    const struct record *record = judging->record;
    for (enum rule rule = 0; rule < RULES; rule++) {
        struct margin *worst = NULL;
        for (unsigned check = 0; check < MODEL_CHECKS; check++) {
            if (checks[check].rule != rule || !record->closest[check].seen ||
                !check_has_margin(check))
                continue;
            const struct margin margin = margin_of(record, check);
            if (worst && margin_percent(&margin) >= margin_percent(worst))
                continue;
            if (!worst)
                worst = ARENA_APPEND(judging->settings->arena, run->margins, run->margin_count);
            *worst = margin;
        }
    }
}

// A timed wait does not grow with a slower oscillator, so the closest one tells where it gives out.
void margins_note_slow_oscillator(const struct judging *judging, struct run *run) {
    const uint64_t slowest = run->setup.figures[FIG_FOSC_MIN];
    double needed_hz = 0;
    for (unsigned check = 0; check < MODEL_CHECKS; check++) {
        if (checks[check].kind != KIND_SHORT_WAIT && checks[check].kind != KIND_LONG_WAIT)
            continue;
        const struct closest *closest = &judging->record->closest[check];
        const double hz = closest->passed ? (double)run->corner.fosc_hz * (double)closest->limit /
                                                (double)closest->measured
                                          : 0;
        needed_hz = hz > needed_hz ? hz : needed_hz;
    }
    run->needed_fosc_hz = (uint64_t)needed_hz;
    if (run->verdict == VERDICT_FAIL || judging->settings->command == COMMAND_SWEEP ||
        needed_hz <= (double)slowest + 0.01)
        return;
    struct arena *arena = judging->settings->arena;
    const uint64_t shown_hz = ((uint64_t)needed_hz + 999) / 1000 * 1000;
    strings_add(arena, &run->notes,
                arena_printf(arena,
                             "the waits hold only down to an oscillator of %s; the datasheet "
                             "allows %s (try --fosc %s)",
                             SHOW_HZ(shown_hz), SHOW_HZ(slowest),
                             SHOW_TIGHT(slowest, DIMENSION_FREQUENCY)));
}

void margins_note_slow_cpu(const struct judging *judging, struct run *run) {
    enum { CYCLES_OF_A_FEW_CALLS = 64 };
    struct arena *arena = judging->settings->arena;
    const uint64_t platform = judging->settings->platform;
    const uint64_t clocks_to_a_cycle = platform == PLATFORM_MCS51 ? 12
                                       : platform == PLATFORM_PIC ? 4
                                                                  : 1;
    if (!platform_is_bare(platform) || !judging->record->cpu_hz)
        return;
    const uint64_t clock_ps = PS_PER_S / judging->record->cpu_hz;
    for (const struct finding *finding = run->findings;
         finding < run->findings + run->finding_count; finding++) {
        if (finding->rule != RULE_BUSY || finding->measured >= finding->limit)
            continue;
        const uint64_t clocks = (finding->limit - finding->measured + clock_ps - 1) / clock_ps;
        if (clocks > CYCLES_OF_A_FEW_CALLS * clocks_to_a_cycle || !finding->change)
            continue;
        strings_add_once(
            arena, &run->notes,
            arena_printf(arena,
                         "only accesses and waits take time here; on the board, other code may "
                         "supply the %" PRIu64 " clocks that are missing at %s%s",
                         clocks, finding->change->text,
                         platform == PLATFORM_AVR ? " (`lcdsim avr` counts them)" : ""));
    }
}
