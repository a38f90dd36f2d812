#include "run/probes.h"

#include "base/paths.h"
#include "base/quantity.h"
#include "base/text.h"
#include "project/handlers.h"
#include "result/judging.h"
#include "result/mend.h"
#include "run/probing.h"

bool probe_run_again(const struct launcher *launcher, struct corner corner, struct run *run,
                     struct problem *problem) {
    struct settings settings;
    const struct launcher prober = launcher_for_probing(launcher, &settings);
    corner.mend = MEND_WAITS;
    return launch_all(&prober, &(struct launch){.corner = corner, .run = run}, 1, problem);
}

bool probe_mended(const struct launcher *launcher, const struct launch *launches, size_t count,
                  struct problem *problem) {
    struct arena *arena = launcher->settings->arena;
    struct launch *twins = NULL;
    struct run **runs = arena_zeroed(arena, count * sizeof(struct run *));
    size_t twin_count = 0;
    for (const struct launch *launch = launches; launch < launches + count; launch++) {
        if (launch->run->timed_out || !mend_is_wanted(launch->run))
            continue;
        runs[twin_count] = launch->run;
        struct launch *twin = ARENA_APPEND(arena, twins, twin_count);
        *twin = (struct launch){launch->corner, launch->cold_glass,
                                arena_zeroed(arena, sizeof(struct run)), NULL};
        twin->corner.mend = MEND_WAITS;
    }
    struct launcher mender = *launcher;
    mender.quiet = true;
    mender.journal = NULL;
    if (!launch_all(&mender, twins, twin_count, problem))
        return false;
    for (size_t i = 0; i < twin_count; i++) {
        struct launch shorter = twins[i];
        shorter.run = arena_zeroed(arena, sizeof(struct run));
        shorter.corner.mend = MEND_SURPLUS_NIBBLE;
        const bool tries = mend_leaves_out_of_step(twins[i].run);
        if (tries && !launch_all(&mender, &shorter, 1, problem))
            return false;
        mend_fold(arena, runs[i],
                  tries && mend_has_found_step(shorter.run) ? shorter.run : twins[i].run);
    }
    return true;
}

bool finding_is_error(const struct finding *finding) {
    return finding->severity == SEVERITY_ERROR && finding->rule != RULE_MARGIN;
}

bool finding_is_timing_error(const struct finding *finding) {
    return finding_is_error(finding) && bound_is_time(finding->bound);
}

const struct finding *probe_first_only_in(const struct run *run, const struct run *other,
                                          bool (*is_of_kind)(const struct finding *)) {
    for (const struct finding *finding = run->findings;
         finding < run->findings + run->finding_count; finding++)
        if (is_of_kind(finding) && !run_has_like(other, finding))
            return finding;
    return NULL;
}

static const struct finding *only_in(const struct run *run, const struct run *other) {
    return probe_first_only_in(run, other, finding_is_timing_error);
}

const struct finding *probe_added_by(const struct run *other, const struct run *run) {
    const struct finding *cause = only_in(other, run);
    return cause || run->verdict != VERDICT_PASS
               ? cause
               : probe_first_only_in(other, run, finding_is_error);
}

struct finding *probe_adopt(struct arena *arena, struct run *run, struct finding finding,
                            enum rule rule) {
    finding.rule = rule;
    finding.severity = rules[rule].severity;
    run->not_checked[rule] = false;
    struct finding *adopted = ARENA_APPEND(arena, run->findings, run->finding_count);
    *adopted = finding;
    return adopted;
}

// The errors that one guess has and the other has not are no more certain than the guess.
static void drop_uncertain_errors(struct run *run, const struct run *other) {
    size_t kept = 0;
    for (size_t i = 0; i < run->finding_count; i++)
        if (!finding_is_error(&run->findings[i]) || run_has_like(other, &run->findings[i]))
            run->findings[kept++] = run->findings[i];
    run->finding_count = kept;
}

bool probe_guesses(const struct launcher *launcher, const struct launch *launch,
                   struct problem *problem) {
    struct arena *arena = launcher->settings->arena;
    struct run *run = launch->run;
    struct run other;
    struct corner corner = launch->corner;
    corner.other_guess = true;
    // A pass that only just holds by the loops' least time would fail under any other guess.
    if (!run->guesses.count || run->timed_out ||
        (run->hangs_on_loops && run->verdict == VERDICT_INCONCLUSIVE))
        return true;
    if (!probe_run_again(launcher, corner, &other, problem))
        return false;
    const bool fails_here = run->verdict == VERDICT_FAIL;
    const struct finding *cause = fails_here ? only_in(run, &other) : probe_added_by(&other, run);
    if (!cause || (fails_here && only_in(&other, run)))
        return true;
    const char *guesses[] = {strings_join(arena, &run->other_guesses, " and "),
                             strings_join(arena, &run->guesses, " and ")};
    struct finding *finding = probe_adopt(arena, run, *cause, RULE_ASSUMPTION);
    finding->message = arena_printf(arena, "with %s this passes, but with %s, %s",
                                    guesses[!fails_here], guesses[fails_here], finding->message);
    finding->fix = arena_printf(arena, "state the board's own figure with %s",
                                strings_join(arena, &run->guessed_options, " and "));
    finding->detail = NULL;
    drop_uncertain_errors(run, &other);
    judge_conclude(launcher->settings, run);
    return true;
}

static void adopt_for_gpio_time(const struct launcher *launcher, struct run *run,
                                struct finding cause, const char *condition) {
    struct arena *arena = launcher->settings->arena;
    struct finding *finding = probe_adopt(arena, run, cause, RULE_ASSUMPTION);
    finding->message = arena_printf(arena, "%s, %s", condition, cause.message);
    finding->fix =
        arena_printf(arena, "%s; or state the board's own figure with --gpio-time", cause.fix);
}

// On these boards the GPIO time may shrink with the clock: to a store, and on a Pico its value too.
static uint64_t quickest_gpio_ps(const struct settings *settings, const struct run *run) {
    const bool is_teensy = settings->mcu && text_starts(settings->mcu, "teensy");
    if (!run->cpu_hz || !(is_teensy || settings->platform == PLATFORM_PICO))
        return UINT64_MAX;
    return ticks_to_ps(is_teensy ? 1 : 2, run->cpu_hz);
}

static bool probe_quicker_pins(const struct launcher *launcher, const struct launch *launch,
                               struct problem *problem) {
    struct arena *arena = launcher->settings->arena;
    struct run quick;
    struct corner corner = launch->corner;
    corner.gpio_ps = quickest_gpio_ps(launcher->settings, launch->run);
    if (launch->run->verdict != VERDICT_PASS || launcher->settings->gpio_time.count ||
        corner.gpio_ps >= launch->corner.gpio_ps)
        return true;
    if (!probe_run_again(launcher, corner, &quick, problem))
        return false;
    const struct finding *cause = only_in(&quick, launch->run);
    if (!cause)
        return true;
    adopt_for_gpio_time(launcher, launch->run, *cause,
                        arena_printf(arena, "with a GPIO time of %s, which this board may reach",
                                     SHOW_TIME(corner.gpio_ps)));
    judge_conclude(launcher->settings, launch->run);
    return true;
}

// These boards run with an ESP32's pins, for want of their own figure. None is slower than an AVR.
static bool probe_slower_pins(const struct launcher *launcher, const struct launch *launch,
                              struct problem *problem) {
    const struct settings *settings = launcher->settings;
    struct run slow;
    struct corner corner = launch->corner;
    corner.gpio_ps = AVR_BOARD_GPIO_PS;
    if (launch->run->verdict != VERDICT_FAIL || settings->gpio_time.count ||
        launch->corner.gpio_ps != FAST_BOARD_GPIO_PS || !settings->mcu ||
        !name_matches(settings->mcu, "atmelsam renesas nordicnrf5", false))
        return true;
    if (!probe_run_again(launcher, corner, &slow, problem))
        return false;
    const struct finding *cause = only_in(launch->run, &slow);
    if (!cause)
        return true;
    adopt_for_gpio_time(
        launcher, launch->run, *cause,
        arena_printf(settings->arena,
                     "with an ESP32's GPIO time of %s, which this board may not reach",
                     SHOW_TIME(launch->corner.gpio_ps)));
    drop_uncertain_errors(launch->run, &slow);
    judge_conclude(launcher->settings, launch->run);
    return true;
}

bool probe_gpio_time(const struct launcher *launcher, const struct launch *launch,
                     struct problem *problem) {
    return probe_quicker_pins(launcher, launch, problem) &&
           probe_slower_pins(launcher, launch, problem);
}

static bool probe_worst_tick(const struct launcher *launcher, const struct launch *launch,
                             struct problem *problem) {
    struct arena *arena = launcher->settings->arena;
    struct run worst;
    struct corner corner = launch->corner;
    corner.worst_tick = true;
    if (!probe_run_again(launcher, corner, &worst, problem))
        return false;
    for (const struct finding *cause = worst.findings; cause < worst.findings + worst.finding_count;
         cause++) {
        if (!finding_is_timing_error(cause) || run_has_like(launch->run, cause))
            continue;
        struct finding *finding = probe_adopt(arena, launch->run, *cause, RULE_TICK_PHASE);
        finding->message =
            arena_printf(arena, "at the worst phase of the tick, %s", cause->message);
        finding->fix = arena_printf(
            arena, "%s; a wait of n ticks may last only n - 1 (see --tick worst)", cause->fix);
    }
    judge_conclude(launcher->settings, launch->run);
    return true;
}

static bool probe_fast_board(const struct launcher *launcher, const struct launch *launch,
                             struct problem *problem) {
    struct arena *arena = launcher->settings->arena;
    struct run fast;
    struct corner corner = launch->corner;
    corner.gpio_ps = FAST_BOARD_GPIO_PS;
    if (!probe_run_again(launcher, corner, &fast, problem))
        return false;
    const struct finding *cause = only_in(&fast, launch->run);
    if (cause)
        strings_add(arena, &launch->run->notes,
                    arena_printf(arena,
                                 "this passes only thanks to an AVR's slow digitalWrite() and "
                                 "exact delay(); on an ESP32, %s "
                                 "(try --gpio-time 50ns)",
                                 cause->message));
    return true;
}

static bool is_error_on_the_bus(const struct finding *finding) {
    return finding_is_error(finding) && finding->rule != RULE_DRIVER &&
           finding->rule != RULE_SCREEN && finding->rule != RULE_NO_TRAFFIC;
}

bool finding_is_drivers(const struct finding *finding) {
    return finding->rule == RULE_DRIVER;
}

static bool is_early_end(const struct finding *finding) {
    return finding_is_drivers(finding) || finding->rule == RULE_UNFINISHED;
}

bool finding_is_left_open(const struct finding *finding) {
    return finding->severity == SEVERITY_INCONCLUSIVE && finding->rule == RULE_ASSUMPTION;
}

static void note_what_keys_leave_open(struct arena *arena, struct run *run,
                                      const struct run *pressed) {
    const struct finding *open = probe_first_only_in(pressed, run, finding_is_left_open);
    if (open)
        strings_add_once(
            arena, &run->notes,
            arena_printf(arena, "once keys and other inputs change, %s", open->message));
}

// Made-up inputs may be ones that the board never gives, so what they bring is no certain error.
bool probe_try_keys(const struct launcher *launcher, const struct launch *launch,
                    struct pulse_sites *sites, struct problem *problem) {
    struct settings settings = *launcher->settings;
    struct launcher with_keys = *launcher;
    struct run pressed;
    struct corner corner = launch->corner;
    if (launch->run->verdict != VERDICT_PASS || !settings.of_folder ||
        settings.other_pins != UNSTATED)
        return true;
    corner.verdict_only = false;
    // Keys come by the clock.
    corner.keeps_end |= corner.quickest_loop_ps != 0;
    if (corner.loop_ps < corner.quickest_loop_ps)
        corner.loop_ps = corner.quickest_loop_ps;
    settings.other_pins = OTHER_PINS_CHANGING;
    with_keys.settings = &settings;
    if (!probe_run_again(&with_keys, corner, &pressed, problem))
        return false;
    if (sites && pressed.pulse_sites)
        pulse_sites_add_all(sites, pressed.pulse_sites);
    const struct finding *cause = probe_first_only_in(&pressed, launch->run, is_error_on_the_bus);
    // What lies beyond a crash or the end of the real time is not verified.
    if (!cause)
        cause = probe_first_only_in(&pressed, launch->run,
                                    pressed.timed_out ? is_early_end : finding_is_drivers);
    if (!cause) {
        note_what_keys_leave_open(settings.arena, launch->run, &pressed);
        return true;
    }
    struct finding *finding = probe_adopt(settings.arena, launch->run, *cause, RULE_ASSUMPTION);
    finding->message =
        arena_printf(settings.arena, "once keys and other inputs change, %s", cause->message);
    finding->fix = arena_printf(
        settings.arena, "%s; --other-pins changing shows it, and --other-pins still leaves it out",
        cause->fix);
    judge_conclude(launcher->settings, launch->run);
    return true;
}

bool probe_keys(const struct launcher *launcher, const struct launch *launch,
                struct problem *problem) {
    return probe_try_keys(launcher, launch, launch->run->pulse_sites, problem);
}

bool probe_other_corners(const struct launcher *launcher, const struct launch *launch,
                         struct problem *problem) {
    const struct settings *settings = launcher->settings;
    const struct run *run = launch->run;
    if (run->timed_out)
        return true;
    if (run->phase_matters && !settings->tick.count && !probe_worst_tick(launcher, launch, problem))
        return false;
    return run->verdict == VERDICT_FAIL || settings->platform != PLATFORM_ARDUINO ||
           settings->gpio_time.count || settings->clock ||
           probe_fast_board(launcher, launch, problem);
}

void probe_silent_handlers(const struct driver *driver, struct run *run) {
    struct arena *arena = driver->program.arena;
    if (run->interrupt_wrote || run->lost_transfers)
        return;
    const struct strings handlers = handlers_that_write(&driver->program);
    if (handlers.count)
        strings_add(
            arena, &run->notes,
            arena_printf(
                arena,
                "not verified, since no interrupt wrote in this run: the handler at %s. One "
                "that breaks into another write garbles both, so let it only set a flag",
                strings_join(arena, &handlers, ", and at ")));
}
