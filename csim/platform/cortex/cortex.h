// The Cortex-M core's own peripherals, for the families that are built on it.
#pragma once

#include <lcdsim_chip.h>
#include <stdbool.h>

struct cortex_family {
    uint64_t (*cpu_hz)(void);
    uint64_t (*systick_reference_hz)(void);
    uint64_t (*next_interrupt)(void); // an uptime, or LCDSIM_NEVER
    bool (*take_interrupt)(void);     // whether there was one

    // For all below the core's addresses. cortex_attach fills in the rest.
    lcdsim_chip chip;
};

void cortex_attach(const struct cortex_family *attached);
void cortex_use_tick_handler(void (*handler)(void));

// It hears of each interrupt that the program enables, also by a stand-in's number.
void cortex_report_enabling_to(void (*listener)(int interrupt));

void cortex_set_alarm(void);
void cortex_follow_clock(void);
bool cortex_is_enabled(int interrupt);
bool cortex_interrupts_are_off(void);

// Starts SysTick at 1 kHz, without asking for the clock until its registers are used.
void cortex_tick_each_millisecond(void);
// From now on that tick keeps its count of cycles, and no longer its length.
void cortex_fix_tick_in_cycles(void);
bool cortex_tick_is_stopped(void);

// As the program has set SysTick up; 0 if it has not, or has stopped it.
uint64_t cortex_tick_period_ps(void);
bool cortex_tick_interrupts(void);
bool cortex_tick_was_handled(void); // by a handler of the program's

// For a counter that is watched while it stands: after a few reads, warns and returns true.
bool cortex_warn_of_standstill(unsigned *reads, const char *what, const char *fix);
