// RCC's registers in each family, and the clocks that they choose.
#pragma once

#include "stm32.h"

struct rcc_design {
    const char *families;
    // Offsets: of CFGR, of the ports' and of APB1's enable bits, and of the first register that
    // starts a slow oscillator.
    uint32_t configuration, port_clocks, unit_clocks, slow_oscillators;
    unsigned first_port_bit;
    unsigned switch_bits, ahb_at, apb_at[2]; // in CFGR
    // The bits of CR that start an oscillator, by how far above them its ready bit lies.
    uint32_t ready_next, ready_next_but_one;
    uint32_t at_reset[4]; // of the first registers
    uint32_t speeds[2];   // the bits of CR, and of the next, that set an oscillator's speed
    uint64_t (*system_hz)(unsigned source); // NULL, or it gives 0, where that is not modelled
};

extern const struct rcc_design *stm32_rcc;

// A divider that the program has left unset divides by one.
static inline uint64_t or_one(uint64_t divider) {
    return divider ? divider : 1;
}

// clocks.c
bool stm32_is_family(const char *families); // as in "l0 l1"
uint64_t stm32_internal_hz(void);
uint64_t stm32_crystal_hz(void);
uint64_t stm32_pll_crystal_hz(uint64_t divider); // 0 if it is not known
uint64_t stm32_msi_hz(unsigned range);
void stm32_divide_clock(unsigned bus, uint64_t divider); // of AHB, APB1 or APB2, from 0
void stm32_slow_buses(uint64_t divider);                 // all of them, but not the core
void stm32_switch_clock(uint64_t hz, bool by_registers); // to 0 if it is not known
bool stm32_clock_follows_registers(void);                // and not a library's call

// rcc.c
void stm32_reset_rcc(void);
