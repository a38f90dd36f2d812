// run, sweep, avr, hdl and check: from files to a report.

#include "avr/firmware.h"
#include "cli/commands.h"
#include "hdl/trials.h"
#include "model/journal.h"
#include "run/find_pins.h"
#include "run/idle_waivers.h"
#include "run/installation.h"
#include "run/loop_times.h"
#include "run/probes.h"
#include "run/sweep.h"
#include "run/unreached.h"
#include "trace/replay.h"

static bool check_files(const struct settings *settings, const char *kind, bool several,
                        struct problem *problem) {
    const char *command = command_name(settings->command);
    if (!settings->files.count)
        return FAIL(problem, "%s needs %s; see `lcdsim %s --help`", command, kind, command);
    return several || settings->files.count == 1 ||
           FAIL(problem, "%s takes one file, and '%s' is a second; run it once for each", command,
                settings->files.items[1]);
}

static struct run *only_run(struct judged *judged) {
    judged->report.runs = arena_zeroed(judged->settings.arena, sizeof(struct run));
    judged->report.run_count = 1;
    return judged->report.runs;
}

static bool plan_launch(struct judged *judged, struct launch *launch, struct problem *problem) {
    struct setup unused;
    *launch = (struct launch){.run = only_run(judged)};
    return setup_only_corner(&judged->settings, &launch->corner, problem) &&
           setup_build(&judged->settings, &launch->corner, &unused, problem);
}

// The waveform of a run that was found by probing, or in a sweep, takes one more.
static bool run_for_journal(struct judged *judged, struct launcher launcher,
                            struct problem *problem) {
    struct run again;
    if (!judged->journal)
        return true;
    journal_close(judged->journal);
    launcher.journal = judged->journal;
    launcher.quiet = true;
    return journal_create(judged->journal, problem) &&
           launch_all(
               &launcher,
               &(struct launch){.corner = report_focus(&judged->report)->corner, .run = &again}, 1,
               problem);
}

static bool run_once(struct driver *driver, void *context, struct problem *problem) {
    struct judged *judged = context;
    struct launcher *launcher = &driver->launcher;
    struct launch launch;
    launcher->journal = judged->journal;
    if (judged->journal)
        journal_close(judged->journal);
    if ((judged->journal && !journal_create(judged->journal, problem)) ||
        !plan_launch(judged, &launch, problem) || !launch_all(launcher, &launch, 1, problem) ||
        !probe_mended(launcher, &launch, 1, problem) ||
        !probe_loops(launcher, &launch, 1, problem) || !probe_guesses(launcher, &launch, problem) ||
        !probe_gpio_time(launcher, &launch, problem) || !probe_keys(launcher, &launch, problem) ||
        !probe_other_corners(launcher, &launch, problem))
        return false;
    find_better_pins(launcher, launch.corner, launch.run);
    probe_chips_widths(driver, &launch);
    probe_unset_locals(driver, launch.run, 1);
    probe_silent_handlers(driver, launch.run);
    unreached_note(driver, launch.run);
    return !launch.corner.loop_chosen || run_for_journal(judged, *launcher, problem);
}

static bool run_corners(struct driver *driver, void *context, struct problem *problem) {
    struct judged *judged = context;
    judged->report = (struct report){.settings = &judged->settings};
    if (!sweep_run(&driver->launcher, &judged->report, problem))
        return false;
    struct run *first = judged->report.runs;
    find_better_pins(&driver->launcher, first->corner, first);
    const struct launch of_first = {.corner = first->corner, .run = first};
    if (!probe_keys(&driver->launcher, &of_first, problem))
        return false;
    probe_chips_widths(driver, &of_first);
    probe_unset_locals(driver, judged->report.runs, judged->report.run_count);
    probe_silent_handlers(driver, first);
    unreached_note(driver, first);
    return run_for_journal(judged, driver->launcher, problem);
}

static bool verify_sources(struct judged *judged, driver_work *work, struct problem *problem) {
    struct driver driver = {0};
    const bool verified =
        check_files(&judged->settings, "a project's folder, or the driver's source files", true,
                    problem) &&
        driver_use(&judged->settings, &driver, false, work, judged, problem);
    judged->symbols = driver.launcher.symbols;
    if (verified)
        idle_waivers_settle(&judged->settings, true);
    return verified;
}

bool command_run(struct judged *judged, struct problem *problem) {
    struct corner unused;
    return setup_only_corner(&judged->settings, &unused, problem) &&
           verify_sources(judged, run_once, problem);
}

bool command_hdl(struct judged *judged, struct problem *problem) {
    struct settings *settings = &judged->settings;
    struct design design;
    struct launcher launcher;
    struct launch launch;
    struct profile *profiles = NULL;
    size_t profile_count = 0;
    if (!check_files(settings, "Verilog or VHDL files, or their folder", true, problem) ||
        !setup_load_profiles(settings, &profiles, &profile_count, problem) ||
        !design_build(settings, &design, problem) || !design_try_out(&design, &launcher, problem))
        return false;
    settings->swept_by_hdl =
        settings->command == COMMAND_HDL &&
        (profile_count > 1 || settings->fosc.count > 1 || settings->start.count > 1);
    if (settings->swept_by_hdl)
        settings->command = COMMAND_SWEEP;
    if (settings->command == COMMAND_SWEEP)
        return sweep_run(&launcher, &judged->report, problem) &&
               run_for_journal(judged, launcher, problem);
    launcher.journal = judged->journal;
    return plan_launch(judged, &launch, problem) && launch_all(&launcher, &launch, 1, problem) &&
           probe_mended(&launcher, &launch, 1, problem);
}

bool command_sweep(struct judged *judged, struct problem *problem) {
    struct settings *settings = &judged->settings;
    settings->of_hdl = settings->files.count && file_is_hdl(settings->files.items[0]);
    if (settings->of_hdl)
        return command_hdl(judged, problem);
    if (settings->top || settings->clock_port || settings->reset || settings->inputs.count ||
        settings->parameters.count)
        return FAIL(problem, "--top, --clock-port, --reset, --input and --parameter are for a "
                             "design; name its files, or leave them out");
    return verify_sources(judged, run_corners, problem);
}

bool command_avr(struct judged *judged, struct problem *problem) {
    struct settings *settings = &judged->settings;
    const char *helper = installed_file(settings->arena, "lib/lcdsim/lcdsim-avr", problem);
    if (!helper)
        return FAIL(problem, "this lcdsim was built without simavr; install it (`apt install "
                             "libsimavr-dev`) and run `make` again");
    struct launch launch;
    if (!check_files(settings, "an ELF or HEX file", false, problem) ||
        !firmware_inspect(settings, problem) || !plan_launch(judged, &launch, problem))
        return false;
    const char *elf = settings->files.items[0];
    judged->symbols = symbols_open(settings->arena, elf);
    const struct launcher launcher = {.settings = settings,
                                      .arguments = {helper, elf, settings->mcu},
                                      .symbols = judged->symbols,
                                      .journal = judged->journal};
    if (!find_pins(&launcher, launch.corner, problem) || !plan_launch(judged, &launch, problem) ||
        !launch_all(&launcher, &launch, 1, problem) ||
        !probe_mended(&launcher, &launch, 1, problem))
        return false;
    find_better_pins(&launcher, launch.corner, launch.run);
    return true;
}

bool command_check(struct judged *judged, struct problem *problem) {
    return check_files(&judged->settings, "a recording, or - for standard input", false, problem) &&
           replay_file(&judged->settings, judged->journal, only_run(judged), problem) &&
           replay_mended(&judged->settings, judged->report.runs, problem);
}
