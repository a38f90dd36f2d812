// What the user asked for. One table of options serves the command line, lcdsim.ini and the
// library.
#pragma once

#include "base/arena.h"
#include "base/problem.h"
#include "config/profile.h"
#include "config/rules.h"
#include "devices/kinds.h"

#include <stdint.h>

enum command {
    COMMAND_RUN = 1,
    COMMAND_SWEEP = 2,
    COMMAND_AVR = 4,
    COMMAND_CHECK = 8,
    COMMAND_HDL = 16,
    COMMAND_LIBRARY = 32,
};

enum output { OUTPUT_JSON, OUTPUT_JUNIT, OUTPUT_HTML, OUTPUT_PNG, OUTPUT_VCD, OUTPUTS };

enum platform {
    PLATFORM_NONE,
    PLATFORM_ARDUINO,
    PLATFORM_WIRINGPI,
    PLATFORM_STM32,
    PLATFORM_ESP_IDF,
    PLATFORM_PICO,
    PLATFORM_AVR,
    PLATFORM_MCS51,
    PLATFORM_PIC,
    PLATFORM_PIC24,
    PLATFORM_TIVA,
    PLATFORM_LINUX,
    PLATFORMS,
};

enum { OTHER_PINS_STILL, OTHER_PINS_CHANGING };

extern const char *const platform_names[];
extern const char *const other_pins_names[];
extern const char *const wiring_names[];
extern const char *const start_names[];
extern const char *const tick_names[]; // by whether the phase is the worst

// A `startup_clock` that is whichever the chip has at reset.
enum { CLOCK_OF_RESET = 1 };

// A number that the user has not given.
#define UNSTATED UINT64_MAX

struct numbers {
    uint64_t *items;
    size_t count;
};

struct waiver {
    enum rule rule;
    const char *file, *reason; // NULL on the command line
    const char *defined_in;
    unsigned defined_at;
    bool used;
};

// Whether a project file has it, and nothing has needed it.
bool waiver_is_idle(const struct waiver *waiver);

struct expectation {
    unsigned row;
    const char *text;
    const char *raw_text; // before it was converted from a legacy code page, or NULL
};

// For so many steps, a design is held in reset.
enum { RESET_STEPS = 128 };

// For so many steps, a design is watched for a sample.
enum { STEPS_AFTER_A_RISE = 4096, STEPS_AFTER_A_FALL = 64 };

// How an HDL design is run, and what has been learnt of it. A step is half a clock.
struct design_inputs {
    bool reset_level; // the active one
    bool has_reset, rest_level, has_tristates;
    unsigned clock_number; // among the inputs of one bit, if none is named like a clock

    // The first step after E has risen, and has fallen, at which it heeds the bus; or 0.
    uint32_t samples_after[2];
    uint32_t spoiled_steps[2]; // in a probe, the module's answer is inverted for so many
};

struct settings {
    enum command command;
    struct arena *arena;
    struct strings files, compiler_flags;
    struct strings stored_flags; // compiler flags from the project file, which come first

    struct strings profiles, pins, shown, libraries, main_arguments;
    bool denied[RULES];
    struct numbers fosc, gpio_time, start, tick;
    const struct geometry *geometry;
    uint64_t rom, platform, wiring, other_pins;
    uint64_t boot_time, until, timeout, loop_time;
    uint64_t supply, supply_rise, logic_high, logic_low, e_edge;
    uint64_t clock, startup_clock, wait_states, i2c_address, i2c_speed;
    uint64_t resolution, timescale, min_margin, jobs, window_from, window_to;
    int64_t power_on;
    bool power_on_stated, strict, log, vcd_internals, no_config, as_sweep;
    bool files_given;              // on the command line
    struct fitted_devices devices; // that a folder's sources name
    bool platform_stated, of_folder, until_chosen, reads_arguments;
    bool doubts_pins;           // those that were found, unless text shows with them
    const char *odd_pins;       // that were found, and that a fault could explain too; or NULL
    const char *undriven_rw;    // where the source sets an R/W that is no output, or NULL
    bool has_met_absent_device; // a quiet run has called one on I2C that cannot be a display
    const char *unjudged_pins;  // that may be a second module's, or NULL
    const char *unrun_function; // that an RP2040 would run on its second core, or NULL
    const char *unused_driver;  // a source that is named after the display, and that nothing calls
    const char *mcu, *config;
    bool mcu_is_guessed;
    bool clock_is_chosen; // by the sources, or as a usual one
    const char *layout;   // of the chip's registers, or NULL
    const char *outputs[OUTPUTS];

    bool of_hdl, no_synthesis;
    bool swept_by_hdl; // the command was `hdl`, with several corners
    const char *top, *clock_port, *reset;
    struct strings inputs, parameters;
    struct strings line_names; // of the design's outputs, by the numbers that --pins gives them
    struct design_inputs design;

    struct expectation *expectations;
    size_t expectation_count;
    struct waiver *waivers;
    size_t waiver_count;

    // What lcdsim has worked out for itself: in words, and as lines of a project file.
    struct strings assumed, notes, chosen;

    struct strings warnings;        // about the project file
    struct strings unfit_libraries; // the program does not compile with them
    struct strings included;        // files that the compiler has read

    uint64_t given;           // options that the command line has set, a bit each
    struct strings run_words; // its words that `lcdsim run` needs to repeat a corner
};

void settings_init(struct settings *settings, struct arena *arena, enum command command);
bool settings_parse_arguments(struct settings *settings, const char *const *arguments,
                              struct problem *problem);

// Takes an option from a project file in `folder`. It is checked even where it has no effect:
// because the command line has set it, because it is for other `commands`, or for no use here.
bool settings_take_stored(struct settings *settings, unsigned commands, const char *name,
                          const char *value, const char *folder, struct problem *problem);

// The command whose section of a project file applies.
enum command settings_section(const struct settings *settings);

// Whether giving the option twice adds to it, or else replaces it.
bool settings_option_adds_up(const char *name);

// After an error: takes the outputs from a command line, whatever else is wrong with it.
void settings_find_outputs(struct settings *settings, const char *const *arguments);

// Takes a choice that lcdsim has made, for `assumed:` and for the project file that would fix it.
void settings_choose(struct settings *settings, const char *words, const char *option,
                     const char *value);

// A path from a project file, as seen from the working directory.
const char *settings_path(struct arena *arena, const char *folder, const char *path);
bool settings_add_waiver(struct settings *settings, const char *rule_name, struct problem *problem);

// A copy whose runs use up no waiver, and ask for no margin.
struct settings settings_for_probing(const struct settings *settings);

// Whether --pins names the pins of a chip or a design, and not lcdsim.h's.
bool settings_has_own_pins(const struct settings *settings);

void settings_write_help(FILE *out, unsigned commands);
const char *command_name(enum command command);

// For the compiler: the project file's, and then the command line's.
struct strings settings_users_flags(const struct settings *settings);
bool settings_have_flag(const struct settings *settings, const char *patterns);
