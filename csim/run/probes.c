#include "run/probes.h"

#include "base/paths.h"
#include "base/quantity.h"
#include "base/text.h"
#include "model/glass.h"
#include "project/handlers.h"
#include "result/judging.h"
#include "result/mend.h"
#include "rewrite/rewrite.h"

#include <string.h>

static bool run_again(const struct launcher *launcher, struct corner corner, struct run *run,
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

static bool is_error(const struct finding *finding) {
    return finding->severity == SEVERITY_ERROR && finding->rule != RULE_MARGIN;
}

static bool is_timing_error(const struct finding *finding) {
    return is_error(finding) && bound_is_time(finding->bound);
}

// The first finding of a kind that one run has and another has not, or NULL.
static const struct finding *first_only_in(const struct run *run, const struct run *other,
                                           bool (*is_of_kind)(const struct finding *)) {
    for (const struct finding *finding = run->findings;
         finding < run->findings + run->finding_count; finding++)
        if (is_of_kind(finding) && !run_has_like(other, finding))
            return finding;
    return NULL;
}

static const struct finding *only_in(const struct run *run, const struct run *other) {
    return first_only_in(run, other, is_timing_error);
}

// What a run on another guess adds: a timing error, or to a pass any error at all.
static const struct finding *added_by(const struct run *other, const struct run *run) {
    const struct finding *cause = only_in(other, run);
    return cause || run->verdict != VERDICT_PASS ? cause : first_only_in(other, run, is_error);
}

static struct finding *adopt(struct arena *arena, struct run *run, struct finding finding,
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
        if (!is_error(&run->findings[i]) || run_has_like(other, &run->findings[i]))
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
    if (!run_again(launcher, corner, &other, problem))
        return false;
    const bool fails_here = run->verdict == VERDICT_FAIL;
    const struct finding *cause = fails_here ? only_in(run, &other) : added_by(&other, run);
    if (!cause || (fails_here && only_in(&other, run)))
        return true;
    const char *guesses[] = {strings_join(arena, &run->other_guesses, " and "),
                             strings_join(arena, &run->guesses, " and ")};
    struct finding *finding = adopt(arena, run, *cause, RULE_ASSUMPTION);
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
    struct finding *finding = adopt(arena, run, cause, RULE_ASSUMPTION);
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
    if (!run_again(launcher, corner, &quick, problem))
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
    if (!run_again(launcher, corner, &slow, problem))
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
    if (!run_again(launcher, corner, &worst, problem))
        return false;
    for (const struct finding *cause = worst.findings; cause < worst.findings + worst.finding_count;
         cause++) {
        if (!is_timing_error(cause) || run_has_like(launch->run, cause))
            continue;
        struct finding *finding = adopt(arena, launch->run, *cause, RULE_TICK_PHASE);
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
    if (!run_again(launcher, corner, &fast, problem))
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
    return is_error(finding) && finding->rule != RULE_DRIVER && finding->rule != RULE_SCREEN &&
           finding->rule != RULE_NO_TRAFFIC;
}

static bool is_drivers(const struct finding *finding) {
    return finding->rule == RULE_DRIVER;
}

static bool is_early_end(const struct finding *finding) {
    return is_drivers(finding) || finding->rule == RULE_UNFINISHED;
}

static bool is_left_open(const struct finding *finding) {
    return finding->severity == SEVERITY_INCONCLUSIVE && finding->rule == RULE_ASSUMPTION;
}

static void note_what_keys_leave_open(struct arena *arena, struct run *run,
                                      const struct run *pressed) {
    const struct finding *open = first_only_in(pressed, run, is_left_open);
    if (open)
        strings_add_once(
            arena, &run->notes,
            arena_printf(arena, "once keys and other inputs change, %s", open->message));
}

// Made-up inputs may be ones that the board never gives, so what they bring is no certain error.
static bool try_keys(const struct launcher *launcher, const struct launch *launch,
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
    if (!run_again(&with_keys, corner, &pressed, problem))
        return false;
    if (sites && pressed.pulse_sites)
        pulse_sites_add_all(sites, pressed.pulse_sites);
    const struct finding *cause = first_only_in(&pressed, launch->run, is_error_on_the_bus);
    // What lies beyond a crash or the end of the real time is not verified.
    if (!cause)
        cause = first_only_in(&pressed, launch->run, pressed.timed_out ? is_early_end : is_drivers);
    if (!cause) {
        note_what_keys_leave_open(settings.arena, launch->run, &pressed);
        return true;
    }
    struct finding *finding = adopt(settings.arena, launch->run, *cause, RULE_ASSUMPTION);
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
    return try_keys(launcher, launch, launch->run->pulse_sites, problem);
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

static const char *first_other_row(struct arena *arena, const struct glass *own,
                                   const struct glass *other) {
    for (unsigned row = 0; row < own->rows; row++)
        if (strcmp(glass_row_text(own, row).text, glass_row_text(other, row).text) != 0)
            return arena_printf(arena, "row %u shows \"%s\"", row,
                                glass_row_trimmed(arena, other, row));
    return NULL;
}

// How a chip's integers differ from the host's, in the words of a report.
struct widths {
    const char *as_on_chip, *as_on_host, *fix_for_wait, *fix;
};

static const struct widths of_small_chip = {
    "where an int has 16 bits, as on the chip, and a long 32",
    "an int has 32 bits and a long 64, since the sources do not run with the chip's 16 and 32",
    "keep that number in a long, as in `ms * 1000L`, and divide before it outgrows 32 bits; or "
    "split the wait",
    "keep each number that can exceed 16 bits in a long, and divide before it outgrows 32"};

static const struct widths of_32_bit_chip = {
    "where a long has 32 bits, as on the chip",
    "a long has 64 bits, since the sources do not run with the chip's 32",
    "divide before you multiply, as in `us * (hz / 1000000)`, or split the wait",
    "keep each number that can exceed 32 bits in a uint64_t"};

static void compare_with_narrow(struct settings *settings, const struct widths *widths,
                                struct run *run, const struct run *narrow) {
    struct arena *arena = settings->arena;
    const struct finding *cause = added_by(narrow, run);
    const char *row =
        run->verdict == VERDICT_FAIL ? NULL : first_other_row(arena, &run->glass, &narrow->glass);
    if (cause && run->guesses.count && first_only_in(run, narrow, is_left_open))
        return; // it hangs on a guess, which has been reported
    if (cause) {
        struct finding *finding = adopt(arena, run, *cause, RULE_ASSUMPTION);
        finding->message = arena_printf(arena, "%s, %s", widths->as_on_chip, cause->message);
        finding->fix = is_timing_error(cause) ? widths->fix_for_wait : widths->fix;
        judge_conclude(settings, run);
    } else if (row || narrow->timed_out) {
        strings_add(arena, &run->notes,
                    arena_printf(arena, "%s, %s", widths->as_on_chip,
                                 narrow->timed_out ? "the driver hangs" : row));
    }
}

// Its symbols are the caller's to close, and NULL if there is no such build.
static struct launcher build_otherwise(struct driver *driver, struct build_options options) {
    struct launcher launcher = driver->launcher;
    struct problem unused;
    options.hooks = driver->has_hooks;
    options.quiet = true;
    launcher.arguments[0] = compile_program(&driver->program, options, &unused);
    launcher.symbols =
        launcher.arguments[0] ? symbols_open(driver->program.arena, launcher.arguments[0]) : NULL;
    return launcher;
}

static bool uses_long(struct source_file *file) {
    return widths_has_long(&file->tokens);
}

// NULL if another build would tell nothing. A sketch is left to `lcdsim avr`.
static const struct widths *widths_to_try(struct driver *driver, const struct run *run) {
    const uint64_t platform = driver->launcher.settings->platform;
    struct program *program = &driver->program;
    if (platform_is_hosted(platform) || platform == PLATFORM_ARDUINO || program->is_ccs ||
        run->timed_out)
        return NULL;
    if (platform_has_short_int(platform))
        return &of_small_chip;
    for (size_t i = 0; i < program->file_count && run->verdict == VERDICT_PASS; i++)
        if (program->files[i]->is_unit &&
            program_any_included(program, program->files[i], uses_long))
            return &of_32_bit_chip;
    return NULL;
}

void probe_chips_widths(struct driver *driver, const struct launch *launch) {
    struct settings *settings = driver->launcher.settings;
    const struct widths *widths = widths_to_try(driver, launch->run);
    struct problem unused;
    struct run narrow;
    if (!widths)
        return;
    const struct launcher launcher = build_otherwise(
        driver, (struct build_options){.locals = driver->locals, .chips_widths = true});
    // A pointer fits a long on a 32-bit chip, but then not here, so a crash says nothing.
    if (launcher.symbols && run_again(&launcher, launch->corner, &narrow, &unused) &&
        !(widths == &of_32_bit_chip && first_only_in(&narrow, launch->run, is_drivers)))
        compare_with_narrow(settings, widths, launch->run, &narrow);
    else
        strings_add(settings->arena, &launch->run->assumed, widths->as_on_host);
    symbols_close(launcher.symbols);
}

static bool keeps_from_passing(const struct finding *finding) {
    return is_error(finding) || finding->severity == SEVERITY_INCONCLUSIVE;
}

static bool is_warning(const struct finding *finding) {
    return finding->severity == SEVERITY_WARNING;
}

static void leave_open(struct settings *settings, struct run *run, const char *message,
                       const char *fix) {
    judging_add(&(struct judging){.settings = settings}, run, RULE_ASSUMPTION, message, fix);
    judge_conclude(settings, run);
}

#define ONLY_AT_ZERO                                                                               \
    "this passes only if local variables start at zero, so one is read before it is set; "         \
    "otherwise %s"
#define FIRST_VALUE_FIX "give each local variable and struct a first value, as in `= {0}`"

static void compare_with_soiled(struct settings *settings, struct run *run,
                                const struct run *soiled) {
    struct arena *arena = settings->arena;
    const struct finding *cause = first_only_in(soiled, run, keeps_from_passing);
    const char *row = first_other_row(arena, &run->glass, &soiled->glass);
    if (!cause && settings->strict)
        cause = first_only_in(soiled, run, is_warning);
    if (cause) {
        struct finding *finding = adopt(arena, run, *cause, RULE_ASSUMPTION);
        finding->message = arena_printf(arena, ONLY_AT_ZERO, cause->message);
        finding->fix = FIRST_VALUE_FIX;
        finding->detail = NULL;
        judge_conclude(settings, run);
    } else if (row) {
        leave_open(settings, run, arena_printf(arena, ONLY_AT_ZERO, row), FIRST_VALUE_FIX);
    }
}

static bool all_pass(const struct run *runs, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (runs[i].verdict != VERDICT_PASS)
            return false;
    return true;
}

static bool try_soiled(const struct launcher *launcher, struct run *runs, size_t count) {
    struct arena *arena = launcher->settings->arena;
    struct settings settings;
    struct problem unused;
    const struct launcher prober = launcher_for_probing(launcher, &settings);
    struct launch *launches = arena_zeroed(arena, count * sizeof *launches);
    struct run *soiled = arena_zeroed(arena, count * sizeof *soiled);
    for (size_t i = 0; i < count; i++)
        launches[i] = (struct launch){.corner = runs[i].corner, .run = &soiled[i]};
    if (!launch_all(&prober, launches, count, &unused))
        return false;
    for (size_t i = 0; i < count; i++)
        compare_with_soiled(launcher->settings, &runs[i], &soiled[i]);
    return try_keys(launcher, &(struct launch){.corner = runs->corner, .run = runs}, NULL, &unused);
}

void probe_unset_locals(struct driver *driver, struct run *runs, size_t count) {
    struct settings *settings = driver->launcher.settings;
    if (!driver->tries_unset_locals || !all_pass(runs, count))
        return;
    if (driver->locals == LOCALS_AS_FOUND) {
        leave_open(settings, runs,
                   "this assumes that no local variable is read before it is set, which this "
                   "compiler cannot try",
                   "set CC and CXX to gcc 12 or clang 14, or a later one");
        return;
    }
    const struct launcher launcher =
        build_otherwise(driver, (struct build_options){.locals = LOCALS_PATTERN});
    if (!launcher.symbols || !try_soiled(&launcher, runs, count))
        leave_open(settings, runs,
                   "this passes with local variables that start at zero, but cannot be built or "
                   "run with other bytes",
                   "`-- -ftrivial-auto-var-init=pattern` may show why");
    symbols_close(launcher.symbols);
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
