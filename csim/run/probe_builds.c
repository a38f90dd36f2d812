// The probes that build the driver again: with the chip's widths, and with soiled local variables.

#include "model/glass.h"
#include "result/judging.h"
#include "rewrite/rewrite.h"
#include "run/probing.h"

#include <string.h>

static const char *first_other_row(struct arena *arena, const struct glass *own,
                                   const struct glass *other) {
    for (unsigned row = 0; row < own->rows; row++)
        if (strcmp(glass_row_text(own, row).text, glass_row_text(other, row).text) != 0)
            return arena_printf(arena, "row %u shows \"%s\"", row,
                                glass_row_trimmed(arena, other, row));
    return NULL;
}

static void leave_open(struct settings *settings, struct run *run, const char *message,
                       const char *fix) {
    judging_add(&(struct judging){.settings = settings}, run, RULE_ASSUMPTION, message, fix);
    judge_conclude(settings, run);
}

// How a chip's integers differ from the host's, in the words of a report.
struct widths {
    const char *as_on_chip, *as_on_host, *fix_for_wait, *fix;
};

static const struct widths of_small_chip = {
    "with integers as narrow as on the chip, whose int has 16 bits",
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
    const struct finding *cause = probe_added_by(narrow, run);
    const char *row =
        run->verdict == VERDICT_FAIL ? NULL : first_other_row(arena, &run->glass, &narrow->glass);
    if (cause && run->guesses.count && probe_first_only_in(run, narrow, finding_is_left_open))
        return; // it hangs on a guess, which has been reported
    if (cause) {
        struct finding *finding = probe_adopt(arena, run, *cause, RULE_ASSUMPTION);
        finding->message = arena_printf(arena, "%s, %s", widths->as_on_chip, cause->message);
        finding->fix = finding_is_timing_error(cause) ? widths->fix_for_wait : widths->fix;
        judge_conclude(settings, run);
    } else if (narrow->timed_out && run->verdict == VERDICT_PASS) {
        leave_open(settings, run, arena_printf(arena, "%s, the driver hangs", widths->as_on_chip),
                   widths->fix);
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

static bool uses_long(const struct program *program) {
    struct arena *arena = program->arena;
    const struct tokens flags =
        tokens_split(arena,
                     arena_printf(arena, "%s %s", strings_join(arena, &program->flags, " "),
                                  strings_join(arena, &program->settings->compiler_flags, " ")),
                     NULL);
    for (size_t i = 0; i < program->file_count; i++)
        if (widths_has_long(&program->files[i]->tokens))
            return true;
    return widths_has_long(&flags);
}

// NULL if another build would tell nothing. A sketch is left to `lcdsim avr`.
static const struct widths *widths_to_try(const struct driver *driver, const struct run *run) {
    const uint64_t platform = driver->launcher.settings->platform;
    const struct program *program = &driver->program;
    if (platform_is_hosted(platform) || platform == PLATFORM_ARDUINO || program->is_ccs ||
        run->timed_out)
        return NULL;
    if (platform_has_short_int(platform))
        return &of_small_chip;
    return run->verdict == VERDICT_PASS && uses_long(program) ? &of_32_bit_chip : NULL;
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
    // A pointer fits a long on a 32-bit chip, but then not here, so a crash shows no fault.
    if (launcher.symbols && probe_run_again(&launcher, launch->corner, &narrow, &unused) &&
        !(widths == &of_32_bit_chip &&
          probe_first_only_in(&narrow, launch->run, finding_is_drivers)))
        compare_with_narrow(settings, widths, launch->run, &narrow);
    else if (launch->run->verdict == VERDICT_PASS)
        leave_open(settings, launch->run,
                   arena_printf(settings->arena, "this assumes that %s", widths->as_on_host),
                   "keep a pointer in a uintptr_t, not in a long, and give each name the same "
                   "type in all its declarations");
    else
        strings_add(settings->arena, &launch->run->assumed, widths->as_on_host);
    symbols_close(launcher.symbols);
}

static bool keeps_from_passing(const struct finding *finding) {
    return finding_is_error(finding) || finding->severity == SEVERITY_INCONCLUSIVE;
}

static bool is_warning(const struct finding *finding) {
    return finding->severity == SEVERITY_WARNING;
}

#define ONLY_AT_ZERO                                                                               \
    "this passes only if local variables start at zero, so one is read before it is set; "         \
    "otherwise %s"
#define FIRST_VALUE_FIX "give each local variable and struct a first value, as in `= {0}`"

static void compare_with_soiled(struct settings *settings, struct run *run,
                                const struct run *soiled) {
    struct arena *arena = settings->arena;
    const struct finding *cause = probe_first_only_in(soiled, run, keeps_from_passing);
    const char *row = first_other_row(arena, &run->glass, &soiled->glass);
    if (!cause && settings->strict)
        cause = probe_first_only_in(soiled, run, is_warning);
    if (cause) {
        struct finding *finding = probe_adopt(arena, run, *cause, RULE_ASSUMPTION);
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
    return probe_try_keys(launcher, &(struct launch){.corner = runs->corner, .run = runs}, NULL,
                          &unused);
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
