// The registers are those of ST's CMSIS device headers, and the clocks are reckoned as in
// SystemCoreClockUpdate() of each family's system_stm32*.c.

#include "rcc.h"

enum { CR = 0, ICSCR = 4, F4_PLLCFGR = 4, PLLCFGR = 0x0C, CFGR2 = 0x2C, BUSES = 3 };

static uint32_t bits_of(uint32_t value, unsigned lowest, unsigned count) {
    return value >> lowest & ((1U << count) - 1);
}

static uint32_t field(uint32_t offset, unsigned lowest, unsigned count) {
    return bits_of(*lcdsim_register(stm32->rcc + offset), lowest, count);
}

static uint32_t configured(unsigned lowest, unsigned count) {
    return field(stm32_rcc->configuration, lowest, count);
}

// For the families whose switch chooses among HSI, HSE and the PLL, in that order.
static uint64_t choose(unsigned source, uint64_t (*pll_hz)(void)) {
    return source == 0   ? stm32_internal_hz()
           : source == 1 ? stm32_crystal_hz()
           : source == 2 ? pll_hz()
                         : 0;
}

// The larger F0s and F3s have a second bit for the PLL's source, and an F105 has a second PLL.
static uint64_t f1_pll_hz(void) {
    const uint64_t factor = configured(18, 4) < 14 ? configured(18, 4) + 2 : 16;
    const uint64_t divider = 1 + (field(CFGR2, 0, 4) | configured(17, 1));
    const bool is_from_crystal = configured(16, 1);
    if (stm32_is(LAYOUT_F0) && configured(15, 1))
        return (is_from_crystal ? 48 * (uint64_t)MHZ : stm32_internal_hz()) / divider * factor;
    if (is_from_crystal)
        return field(CFGR2, 16, 1) ? 0 : stm32_crystal_hz() / divider * factor;
    return stm32_internal_hz() / 2 * factor;
}

static uint64_t f1_hz(unsigned source) {
    return choose(source, f1_pll_hz);
}

static uint64_t f4_pll_hz(void) {
    const uint64_t input = field(F4_PLLCFGR, 22, 1) ? stm32_pll_crystal_hz(field(F4_PLLCFGR, 0, 6))
                                                    : stm32_internal_hz();
    const uint64_t divider = field(F4_PLLCFGR, 0, 6) * (2 + 2 * (uint64_t)field(F4_PLLCFGR, 16, 2));
    return divider ? input * field(F4_PLLCFGR, 6, 9) / divider : 0;
}

static uint64_t f4_hz(unsigned source) {
    return choose(source, f4_pll_hz);
}

static uint64_t g0_pll_hz(void) {
    const uint64_t input = field(PLLCFGR, 0, 2) == 3 ? stm32_crystal_hz() : stm32_internal_hz();
    return input / (1 + field(PLLCFGR, 4, 3)) * field(PLLCFGR, 8, 7) / (1 + field(PLLCFGR, 29, 3));
}

static uint64_t g0_hz(unsigned source) {
    return choose(source, g0_pll_hz) >> (source ? 0 : field(CR, 11, 3));
}

enum { FROM_MSI, FROM_HSI, FROM_HSE, FROM_PLL };

static uint64_t l4_hz(unsigned source) {
    enum { RANGE_OF_RESET = 6 };
    if (source == FROM_MSI)
        return stm32_msi_hz(field(CR, 3, 1) ? field(CR, 4, 4) : RANGE_OF_RESET);
    if (source != FROM_PLL)
        return source == FROM_HSI ? stm32_internal_hz() : stm32_crystal_hz();
    const unsigned input = field(PLLCFGR, 0, 2); // 0 is none
    if (!input)
        return 0;
    return l4_hz(input - 1) / (1 + field(PLLCFGR, 4, 4)) * field(PLLCFGR, 8, 7) /
           (2 + 2 * field(PLLCFGR, 25, 2));
}

static uint64_t l0_hz(unsigned source) {
    static const uint8_t factors[16] = {3, 4, 6, 8, 12, 16, 24, 32, 48};
    if (source == FROM_MSI)
        return stm32_msi_hz(field(ICSCR, 13, 3));
    if (source == FROM_HSI)
        return stm32_internal_hz() / (field(CR, 3, 1) ? 4 : 1);
    if (source == FROM_HSE)
        return stm32_crystal_hz();
    return l0_hz(configured(16, 1) ? FROM_HSE : FROM_HSI) * factors[configured(18, 4)] /
           (1 + configured(22, 2));
}

// The first of these whose family fits counts. The last stands for the F2, F4 and F7.
// clang-format off
static const struct rcc_design designs[] = {
    {"f1",    0x04, 0x18, 0x1C, 0x20,  2, 2, 4, {8, 11},  0x01010001, 0,     {0x1}, {0}, f1_hz},
    {"f0 f3", 0x04, 0x14, 0x1C, 0x20, 17, 2, 4, {8, 11},  0x01010001, 0,     {0x1}, {0}, f1_hz},
    {"l0",    0x0C, 0x2C, 0x38, 0x50,  0, 2, 4, {8, 11},  0x01010100, 0x1,   {0x100, 0xA000}, {0x8, 0xE000}, l0_hz},
    {"l1",    0x08, 0x1C, 0x24, 0x34,  0, 2, 4, {8, 11},  0x01010101, 0,     {0x100, 0xA000}, {0, 0xE000}, l0_hz},
    {"l4",    0x08, 0x4C, 0x58, 0x90,  0, 2, 4, {8, 11},  0x15010001, 0x100, {0x161, 0, 0, 0x1000}, {0xF8}, l4_hz},
    {"g4",    0x08, 0x4C, 0x58, 0x90,  0, 2, 4, {8, 11},  0x01010000, 0x100, {0x100, 0, 1, 0x1000}, {0}, l4_hz},
    {"g0",    0x08, 0x34, 0x3C, 0x5C,  0, 3, 8, {12, 12}, 0x01010000, 0x100, {0x100, 0, 0, 0x1000}, {0x3800}, g0_hz},
    {"c0",    0x08, 0x34, 0x3C, 0x5C,  0, 3, 8, {12, 12}, 0x00010000, 0x100, {0x1100}, {0x3800}, g0_hz},
    {"l5 u5 h5 wb wl",
              0x08, 0x4C, 0x58, 0x90,  0, 2, 4, {8, 11},  0x01010001, 0x100, {0x101}, {0xF8}, NULL},
    {"h7",    0x08, 0x30, 0x40, 0x70,  0, 2, 4, {10, 13}, 0x01010001, 0x100, {0x1}, {0}, NULL},
    {"",      0x08, 0x30, 0x40, 0x70,  0, 2, 4, {10, 13}, 0x15010001, 0,     {0x1, 0x24003010}, {0}, f4_hz},
};
// clang-format on

const struct rcc_design *stm32_rcc;

void stm32_reset_rcc(void) {
    stm32_rcc = designs;
    while (*stm32_rcc->families && !stm32_is_family(stm32_rcc->families))
        stm32_rcc++;
    for (uint32_t i = 0; i < sizeof stm32_rcc->at_reset / sizeof *stm32_rcc->at_reset; i++)
        *lcdsim_register(stm32->rcc + 4 * i) = stm32_rcc->at_reset[i];
}

static void follow_dividers(uint32_t changed) {
    static const uint64_t of_ahb[] = {2, 4, 8, 16, 64, 128, 256, 512};
    if (bits_of(changed, stm32_rcc->ahb_at, 4))
        stm32_divide_clock(
            0, configured(stm32_rcc->ahb_at + 3, 1) ? of_ahb[configured(stm32_rcc->ahb_at, 3)] : 1);
    for (unsigned bus = 1; bus < BUSES; bus++) {
        const unsigned at = stm32_rcc->apb_at[bus - 1];
        if (bits_of(changed, at, 3))
            stm32_divide_clock(bus, configured(at + 2, 1) ? 2U << configured(at, 2) : 1);
    }
}

// A library's calls leave these registers as they were. What such a call has set stands until the
// program itself changes that field.
bool stm32_rcc_write(uint32_t address, uint32_t before) {
    const uint32_t offset = address - stm32->rcc;
    const uint32_t changed = before ^ *lcdsim_register(address);
    const bool configures = offset == stm32_rcc->configuration;
    if (changed && offset == (stm32_is(LAYOUT_F4) ? RCC_DCKCFGR_AT : RCC_CFGR3_AT)) {
        stm32_timers_update();
        stm32_timers_follow_clock();
        return true;
    }
    if (!configures && !(offset <= ICSCR && changed & stm32_rcc->speeds[offset / 4]))
        return false;
    const bool switches = stm32_clock_follows_registers() ||
                          (configures && bits_of(changed, 0, stm32_rcc->switch_bits));
    if (stm32_rcc->system_hz)
        follow_dividers(switches ? UINT32_MAX : configures ? changed : 0);
    if (switches)
        stm32_switch_clock(
            stm32_rcc->system_hz ? stm32_rcc->system_hz(configured(0, stm32_rcc->switch_bits)) : 0,
            true);
    return true;
}

static uint32_t with_ready_bits(uint32_t value, uint32_t starting_bits, unsigned distance) {
    return (value & ~(starting_bits << distance)) | (value & starting_bits) << distance;
}

// Each oscillator is ready, and each switch is made, at once. An L0 and an L1 have the bits of both
// slow ones in one register.
bool stm32_rcc_read(uint32_t address, lcdsim_reading *reading) {
    const uint32_t offset = address - stm32->rcc;
    const unsigned switch_bits = stm32_rcc->switch_bits;
    const uint32_t value = reading->value;
    if (offset == stm32_rcc->configuration)
        reading->value = with_ready_bits(value, (1U << switch_bits) - 1, switch_bits);
    else if (offset == CR)
        reading->value = with_ready_bits(with_ready_bits(value, stm32_rcc->ready_next, 1),
                                         stm32_rcc->ready_next_but_one, 2);
    else if (offset == stm32_rcc->slow_oscillators || offset == stm32_rcc->slow_oscillators + 4)
        reading->value = with_ready_bits(value, stm32_rcc->system_hz == l0_hz ? 0x101 : 1, 1);
    return offset < UNIT_BYTES;
}
