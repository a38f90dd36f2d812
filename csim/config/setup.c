#include "config/setup.h"

#include "base/quantity.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

bool platform_is_bare(uint64_t platform) {
    return platform >= PLATFORM_AVR && platform <= PLATFORM_TIVA;
}

bool platform_has_short_int(uint64_t platform) {
    return platform_is_bare(platform) && platform != PLATFORM_TIVA;
}

bool platform_is_hosted(uint64_t platform) {
    return platform == PLATFORM_NONE || platform == PLATFORM_LINUX || platform == PLATFORM_WIRINGPI;
}

// docs/platforms.md says where each comes from.
uint64_t setup_default_gpio_ps(const struct settings *settings) {
    static const uint64_t nanoseconds[PLATFORMS] = {
        [PLATFORM_LINUX] = 10,
        [PLATFORM_NONE] = 10,
        [PLATFORM_ARDUINO] = AVR_BOARD_GPIO_PS / PS_PER_NS,
        [PLATFORM_WIRINGPI] = 10,
        [PLATFORM_STM32] = 30,
        [PLATFORM_ESP_IDF] = 50,
        [PLATFORM_PICO] = 8,
    };
    if (settings->of_hdl)
        return 0;
    enum { AVR_CYCLES = 40 };
    if (settings->platform == PLATFORM_ARDUINO && settings->clock)
        return settings->clock > FASTEST_AVR_HZ ? FAST_BOARD_GPIO_PS
                                                : ticks_to_ps(AVR_CYCLES, settings->clock);
    return nanoseconds[settings->platform] * PS_PER_NS;
}

bool setup_is_fast_board(const struct settings *settings, uint64_t gpio_ps) {
    return settings->platform == PLATFORM_ARDUINO &&
           (settings->clock ? setup_default_gpio_ps(settings) : gpio_ps) < PS_PER_US;
}

unsigned long registers_end(uint64_t platform) {
    return platform == PLATFORM_PIC                                   ? 0x1000
           : platform == PLATFORM_AVR || platform == PLATFORM_ARDUINO ? 0x200
                                                                      : 0;
}

// An operating system or a boot loader takes longer than this, and than any power-on wait.
static uint64_t default_boot_ps(const struct settings *settings) {
    return settings->platform == PLATFORM_WIRINGPI || settings->platform == PLATFORM_LINUX ||
                   settings->platform == PLATFORM_ESP_IDF
               ? 100 * PS_PER_MS
               : 0;
}

unsigned setup_wiring(const struct settings *settings) {
    const uint64_t implied = wiring_implied(settings);
    struct pin_choices choices;
    struct problem unused;
    if (implied != UNSTATED)
        return (unsigned)implied;
    if (pins_split(settings, &choices, &unused) && choices.of_pin[PIN_CLOCK])
        return WIRING_PCF8574;
    if (settings->command == COMMAND_CHECK || settings->of_hdl)
        return WIRING_PORT;
    return settings_has_own_pins(settings) && !settings->pins.count ? WIRING_PCF8574 : WIRING_PORT;
}

bool setup_moves_pins(const struct settings *settings) {
    const unsigned wiring = setup_wiring(settings);
    struct pin_choices choices;
    struct problem unused;
    return wiring == WIRING_PORT || wiring == WIRING_74HC595 ||
           (pins_split(settings, &choices, &unused) && choices.of_pin[PIN_CLOCK]);
}

bool setup_has_two_controllers(const struct setup *setup) {
    enum { CELLS_OF_ONE = 80 };
    return setup->figures[FIG_COLUMNS] * setup->figures[FIG_ROWS] > CELLS_OF_ONE;
}

bool setup_load_profiles(const struct settings *settings, struct profile **profiles, size_t *count,
                         struct problem *problem) {
    struct arena *arena = settings->arena;
    struct strings names = {0};
    for (size_t i = 0; i < settings->profiles.count; i++) {
        const char *name = settings->profiles.items[i];
        if (profile_set(name))
            strings_split(arena, &names, profile_set(name), " ");
        else
            strings_add(arena, &names, name);
    }
    if (!names.count)
        strings_add(arena, &names, settings->wiring == WIRING_I2C ? "aip31068" : "hd44780u-5v");
    *count = names.count;
    *profiles = arena_zeroed(arena, names.count * sizeof **profiles);
    for (size_t i = 0; i < names.count; i++)
        if (!profile_load(arena, names.items[i], &(*profiles)[i], problem))
            return false;
    return true;
}

static bool check_single(const struct settings *settings, const char *option, size_t count,
                         struct problem *problem) {
    return count <= 1 || FAIL(problem, "%s takes one --%s; give one, or use `lcdsim sweep`",
                              command_name(settings->command), option);
}

bool setup_only_corner(const struct settings *settings, struct corner *corner,
                       struct problem *problem) {
    struct profile *profiles = NULL;
    size_t count = 0;
    if (!setup_load_profiles(settings, &profiles, &count, problem) ||
        !check_single(settings, "profile", count, problem) ||
        !check_single(settings, "fosc", settings->fosc.count, problem) ||
        !check_single(settings, "gpio-time", settings->gpio_time.count, problem) ||
        !check_single(settings, "tick", settings->tick.count, problem) ||
        !check_single(settings, "start", settings->start.count, problem))
        return false;
    *corner = (struct corner){
        .profile = profiles,
        .fosc_hz =
            settings->fosc.count ? settings->fosc.items[0] : profiles->figures[FIG_FOSC_REFERENCE],
        .gpio_ps = settings->gpio_time.count ? settings->gpio_time.items[0]
                                             : setup_default_gpio_ps(settings),
        .clock_hz = settings->clock,
        .start = settings->start.count ? (unsigned)settings->start.items[0] : START_COLD,
        .worst_tick = settings->tick.count && settings->tick.items[0],
    };
    return true;
}

static bool check_wiring(const struct settings *settings, const struct setup *setup,
                         struct problem *problem) {
    const bool speaks_i2c = setup->figures[FIG_CHIP] >= CHIP_AIP31068;
    const bool on_cpu_bus = wiring_is_cpu_bus(setup->wiring);
    if (on_cpu_bus && (settings->command & (COMMAND_AVR | COMMAND_CHECK) || settings->of_hdl))
        return FAIL(problem, "%s has no such --wiring; give port, or a backpack such as pcf8574",
                    command_name(settings->command));
    if (on_cpu_bus && !setup->clock_hz)
        return FAIL(problem, "--wiring %s needs the CPU's clock; add one such as --clock 1MHz",
                    wiring_names[setup->wiring]);
    if (!on_cpu_bus && settings->wait_states)
        return FAIL(problem, "--wait-states is for a CPU bus; add --wiring mc6800, mcs51 or z80");
    if (setup_has_two_controllers(setup) && (on_cpu_bus || speaks_i2c))
        return FAIL(problem, "a 40x4 needs a second E, which --wiring %s has not; give 40x2",
                    wiring_names[setup->wiring]);
    if (speaks_i2c == (setup->wiring == WIRING_I2C) || setup->survey)
        return true;
    return FAIL(problem, "--wiring i2c and the profiles aip31068 and st7032 go only with each "
                         "other; leave --wiring out, and sweep other profiles apart");
}

static bool check_second_e(const struct settings *settings, const struct setup *setup,
                           struct problem *problem) {
    struct pin_choices choices;
    if (!pins_split(settings, &choices, problem))
        return false;
    if (choices.of_pin[PIN_E2] && !setup_has_two_controllers(setup))
        return FAIL(problem, "--pins: e2 is the second E of a 40x4; add --geometry 40x4");
    const bool lacks_e2 = setup_has_two_controllers(setup) && !choices.of_pin[PIN_E2] &&
                          choices.of_pin[PIN_E] && !setup->survey;
    return !lacks_e2 || FAIL(problem, "a 40x4 has a second E; add e2=PIN to --pins");
}

bool setup_wire(const struct settings *settings, unsigned wiring, struct setup *setup,
                struct problem *problem) {
    const struct backpack_kind *kind = backpack_kind(wiring);
    struct pin_choices choices;
    setup->wiring = wiring;
    setup->i2c_address = settings->i2c_address || !kind ? settings->i2c_address : kind->address;
    setup->figures[FIG_E_STARTS_HIGH] = wiring == WIRING_PCF8574 || (setup->weak_ones && !kind);
    setup->figures[FIG_LATCHED] = kind != NULL;
    for (size_t pin = 0; pin < WIRES; pin++)
        setup->pins[pin] = PIN_UNWIRED;
    if (!check_wiring(settings, setup, problem) || !check_second_e(settings, setup, problem) ||
        !pins_split(settings, &choices, problem))
        return false;
    setup->map = (struct pin_map){.light_low = choices.light_low};
    if (kind && !pins_map(settings, wiring, &setup->map, problem))
        return false;
    if (settings->command == COMMAND_CHECK || !settings->pins.count)
        return true;
    if (settings_has_own_pins(settings) && !wiring_is_cpu_bus(wiring))
        return pins_number(settings, wiring, setup->pins, problem);
    return (kind && !choices.of_pin[PIN_CLOCK] && !choices.of_pin[PIN_LATCH]) ||
           FAIL(problem, "--pins has nothing to name here; add --platform, or leave --pins out");
}

static bool want_texts(const struct settings *settings, struct setup *setup,
                       struct problem *problem) {
    if (settings->shown.count > WANTED_MAX)
        return FAIL(problem,
                    "--expect-shown is given more than %d times, the limit; split the test",
                    WANTED_MAX);
    for (size_t i = 0; i < settings->shown.count; i++) {
        const char *text = settings->shown.items[i];
        if (!*text_skip_blanks(text) || strlen(text) >= WANTED_BYTES)
            return FAIL(
                problem,
                "--expect-shown: '%s' is blank, or longer than any row; give some text of one row",
                text);
        text_copy(setup->wanted[setup->wanted_count++], WANTED_BYTES, text);
    }
    return true;
}

// Single files are a test of the driver alone, which has no excuse for either.
static bool traps_mistakes(const struct settings *settings, const struct corner *corner) {
    return !settings->of_folder || platform_is_hosted(settings->platform) ||
           settings->platform == PLATFORM_ESP_IDF ||
           (settings->platform == PLATFORM_ARDUINO &&
            setup_is_fast_board(settings, corner->gpio_ps));
}

static void set_figures(uint64_t *figures, const struct settings *settings,
                        const struct corner *corner, const struct geometry *geometry) {
    memcpy(figures, corner->profile->figures, sizeof corner->profile->figures);
    figures[FIG_COLUMNS] = geometry->columns;
    figures[FIG_ROWS] = geometry->rows;
    figures[FIG_SPLIT] = geometry->split;
    figures[FIG_FOSC] = corner->fosc_hz;
    figures[FIG_BOARD_SUPPLY] = settings->supply;
    figures[FIG_BOARD_RISE] = settings->supply_rise;
    figures[FIG_BOARD_HIGH] = settings->logic_high;
    figures[FIG_BOARD_LOW] = settings->logic_low;
    figures[FIG_BOARD_EDGE] = settings->e_edge;
    figures[FIG_MARGIN] = settings->min_margin;
    figures[FIG_MEND] = corner->mend;
    figures[FIG_START] = corner->start;
}

bool setup_build(const struct settings *settings, const struct corner *corner, struct setup *setup,
                 struct problem *problem) {
    const struct profile *profile = corner->profile;
    const struct geometry *geometry = settings->geometry ? settings->geometry : profile->geometry;
    const bool boot_stated = settings->boot_time != UNSTATED;
    *setup = (struct setup){
        .gpio_ps = corner->gpio_ps,
        .port_access_ps = platform_is_bare(settings->platform) ? corner->gpio_ps : 0,
        .boot_ps = boot_stated ? settings->boot_time : default_boot_ps(settings),
        .until_ps = settings->until,
        .chosen_changes = !settings->until_chosen ? 0
                          : corner->rehearsal     ? CHANGES_OF_A_REHEARSAL
                                                  : CHANGES_OF_A_CHOSEN_RUN,
        .waits_for_text =
            settings->until_chosen && !settings->of_hdl && !corner->survey && !corner->opening_only,
        .boot_stated = boot_stated,
        .worst_tick = corner->worst_tick,
        .other_guess = corner->other_guess,
        .fast_board = setup_is_fast_board(settings, corner->gpio_ps),
        .clock_hz = corner->clock_hz,
        .clock_is_chosen = settings->clock_is_chosen && corner->clock_hz == settings->clock,
        .wait_states = settings->wait_states,
        .i2c_hz = corner->i2c_hz ? corner->i2c_hz : settings->i2c_speed,
        .keeps_end = settings->loop_time != UNSTATED || corner->keeps_end,
        .loop_ps = settings->loop_time != UNSTATED ? settings->loop_time
                   : corner->loop_chosen           ? corner->loop_ps
                                                   : UNSTATED,
        .startup_hz = settings->startup_clock,
        .weak_ones = settings->platform == PLATFORM_MCS51,
        .other_pins_change = settings->other_pins == OTHER_PINS_CHANGING,
        .of_folder = settings->of_folder,
        .may_get_hooks = corner->survey && settings->platform == PLATFORM_STM32,
        .traps_mistakes = traps_mistakes(settings, corner),
        .devices = settings->devices,
        .verdict_only = corner->verdict_only,
        .survey = corner->survey,
        .opening_only = corner->opening_only,
        .design = settings->design,
        .rom = settings->rom == UNSTATED ? profile->rom : (enum rom)settings->rom,
    };
    // At any clock, a design runs for the same number of them.
    if (settings->of_hdl && setup->until_ps != UNSTATED && corner->clock_hz != settings->clock)
        setup->until_ps = (uint64_t)fmin((double)setup->until_ps * (double)settings->clock /
                                             (double)corner->clock_hz,
                                         (double)TIME_MAX_PS);
    if (corner->opening_only && setup->until_ps != UNSTATED)
        setup->until_ps /= 16;
    // A boot time that the user did not ask for takes nothing from the time that they did.
    if ((!boot_stated || settings->of_hdl) && setup->until_ps != UNSTATED)
        setup->until_ps += setup->boot_ps;
    text_copy(setup->layout, sizeof setup->layout, settings->layout ? settings->layout : "");
    text_copy(setup->mcu, sizeof setup->mcu, settings->mcu ? settings->mcu : "");
    setup->mcu_is_guessed = settings->mcu_is_guessed;
    set_figures(setup->figures, settings, corner, geometry);
    for (size_t i = 0; i < settings->expectation_count; i++)
        if (settings->expectations[i].row >= geometry->rows)
            return FAIL(problem,
                        "--expect-row: a %s glass has no row %u; rows count from 0, and "
                        "--geometry chooses another glass",
                        geometry->name, settings->expectations[i].row);
    return want_texts(settings, setup, problem) &&
           setup_wire(settings, setup_wiring(settings), setup, problem);
}
