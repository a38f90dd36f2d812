// Everything that one simulation needs, as plain data that can be handed to another process.
#pragma once

#include "config/wiring.h"

enum {
    CHANGES_OF_A_CHOSEN_RUN = 250000,
    CHANGES_OF_A_REHEARSAL = 25000,
    CHANGES_OF_AN_OPENING = 4000
};
#define LONGEST_WAIT_FOR_TEXT_PS (55 * PS_PER_S)
enum { WANTED_MAX = 32, WANTED_BYTES = 168 };

// As if each wait that is too short had been lengthened; and as if, besides, the first nibble that
// comes too early had not been sent. These are the bits of FIG_MEND.
enum mending { MEND_NOTHING, MEND_WAITS = 1, MEND_SURPLUS_NIBBLE = 3 };

// The part of the settings that a sweep varies.
struct corner {
    const struct profile *profile;
    uint64_t fosc_hz, gpio_ps, clock_hz;
    uint64_t i2c_hz; // 0 for the one that is stated, or that the driver sets
    unsigned start;
    bool worst_tick;
    enum mending mend;
    bool other_guess;  // see lcdsim_guess_hz
    bool survey;       // no module is on the pins; what they do is logged
    bool opening_only; // the run ends after CHANGES_OF_AN_OPENING, or a part of --until
    bool rehearsal;    // a chosen end comes after fewer changes
    bool verdict_only; // the same rules are broken, but no finding need name the line to change
    bool loop_chosen;  // without --loop-time: loop_ps, and not the platform's usual pass
    bool keeps_end; // --until comes at its time, and not at the usual pass's place in the program
    uint64_t loop_ps;
    uint64_t
        quickest_loop_ps; // with which a run can fill its time; 0 unless loop_ps is below the usual
};

struct setup {
    uint64_t figures[FIGURES];
    uint64_t gpio_ps, boot_ps, until_ps, loop_ps;
    uint64_t port_access_ps; // the least that an access to a port's register takes, or 0
    uint64_t chosen_changes; // so many changes of the pins bring a chosen end forward; else 0
    uint64_t clock_hz, startup_hz, wait_states, i2c_hz, i2c_address;
    struct design_inputs design;
    unsigned wiring;
    enum rom rom;
    int pins[WIRES]; // on the host
    struct pin_map map;
    unsigned wanted_count;
    char wanted[WANTED_MAX][WANTED_BYTES]; // --expect-shown
    struct fitted_devices devices;
    char mcu[24], layout[12];
    bool worst_tick, other_guess, fast_board, boot_stated, keeps_end, survey, opening_only,
        verdict_only;
    bool mcu_is_guessed;
    bool clock_is_chosen;                 // by the sources, or as a usual one
    bool waits_for_text;                  // a chosen end is put off while the glass is blank
    bool heeds_acks, expander_configured; // see rtl/backpack/lcdsim_backpack.v
    bool other_pins_change;               // see host/other_pins.h
    bool may_get_hooks;  // to follow its registers would change nothing but the speed
    bool traps_mistakes; // a null pointer or a division by zero is the end, as on a PC or an ESP
    bool of_folder;
    bool weak_ones;      // an 8051's pins
    bool journal;        // keep every event, for the waveform and the log
    bool journal_chains; // and the call chain of each transfer
};

// The named profiles, in order, with `all` and `compatible` spelled out; at least the default one.
bool setup_load_profiles(const struct settings *settings, struct profile **profiles, size_t *count,
                         struct problem *problem);

// The one corner of a command other than sweep.
bool setup_only_corner(const struct settings *settings, struct corner *corner,
                       struct problem *problem);

bool setup_build(const struct settings *settings, const struct corner *corner, struct setup *setup,
                 struct problem *problem);

unsigned setup_wiring(const struct settings *settings);

// Puts the module behind this wiring, with the map that --pins gives.
bool setup_wire(const struct settings *settings, unsigned wiring, struct setup *setup,
                struct problem *problem);

// Whether the host moves the wires by pin calls, so that their time matters.
bool setup_moves_pins(const struct settings *settings);

// A 40x4 has two.
bool setup_has_two_controllers(const struct setup *setup);

// Of the boards that run Arduino code, a fast one is an ESP32. Its GPIO time tells it from an AVR.
enum { FAST_BOARD_GPIO_PS = 50000, AVR_BOARD_GPIO_PS = 2500000, FASTEST_AVR_HZ = 32000000 };
bool setup_is_fast_board(const struct settings *settings, uint64_t gpio_ps);

// Whether its pins are reached through registers alone, which take their own time.
bool platform_is_bare(uint64_t platform);

// Whether its `int` has 16 bits, whatever the chip.
bool platform_has_short_int(uint64_t platform);

// Whether its programs are written for the host's own C library.
bool platform_is_hosted(uint64_t platform);

uint64_t setup_default_gpio_ps(const struct settings *settings);

// Of a chip whose registers lie at small addresses, which the host cannot map; else 0.
unsigned long registers_end(uint64_t platform);
