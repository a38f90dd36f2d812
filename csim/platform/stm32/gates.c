// RCC's enable bits. A port, a timer or an I2C whose clock is off ignores what is written to it.

#include "rcc.h"

#include <stdio.h>
#include <string.h>

// From csim/project/hal_start.c. Each word has a blank before and after it.
extern const char *lcdsim_stm32_hal_start __attribute__((weak));

enum { PORTS = 11, FIRST_I2C_BIT = 21 };

bool stm32_start_up_code_has(const char *word) {
    char spaced[24];
    snprintf(spaced, sizeof spaced, " %s ", word);
    return &lcdsim_stm32_hal_start && strstr(lcdsim_stm32_hal_start, spaced);
}

void lcdsim_stm32_clock_port(unsigned port) {
    lcdsim_uptime_ps(); // takes the driver's last write
    *lcdsim_register(stm32->rcc + stm32_rcc->port_clocks) |= 1U
                                                             << (stm32_rcc->first_port_bit + port);
}

void lcdsim_stm32_clock_ports(uint32_t units, uint32_t of_port_a, int on) {
    for (unsigned port = 0; on && port < PORTS; port++)
        if (units & of_port_a << port)
            lcdsim_stm32_clock_port(port);
}

void lcdsim_stm32_clock_units(uint32_t units, int on) {
    lcdsim_uptime_ps();
    uint32_t *enables = lcdsim_register(stm32->rcc + stm32_rcc->unit_clocks);
    *enables = on ? *enables | units : *enables & ~units;
}

void stm32_require_port_clock(unsigned port) {
    const char name[] = {'G', 'P', 'I', 'O', (char)('A' + port), '\0'};
    const uint32_t enables = *lcdsim_register(stm32->rcc + stm32_rcc->port_clocks);
    if (enables >> (stm32_rcc->first_port_bit + port) & 1 || stm32_start_up_code_has(name))
        return;
    char fix[96];
    snprintf(fix, sizeof fix,
             "enable its clock in RCC first; with the HAL, by __HAL_RCC_%s_CLK_ENABLE()", name);
    lcdsim_cannot_work("a port of the module is set up while its clock is off, so it ignores that",
                       fix);
}

// TIM2 to TIM7, I2C1 and I2C2 have the same bits in ST's headers for all families. 0 for others.
static uint32_t enable_bit_of(uint32_t unit) {
    if (unit >= TIM2_BASE && unit <= TIM7_BASE)
        return 1U << (unit - TIM2_BASE) / UNIT_BYTES;
    if (unit == (uintptr_t)I2C1 || unit == (uintptr_t)I2C2)
        return 1U << (FIRST_I2C_BIT + (unit == (uintptr_t)I2C2));
    return 0;
}

void stm32_clock_unit(uint32_t unit) {
    lcdsim_stm32_clock_units(enable_bit_of(unit), true);
}

// The other families have the register elsewhere than their design here says.
static bool knows_unit_clocks(void) {
    return stm32_is_family("f0 f1 f2 f3 f4 f7 l0 l1 l4 g0 g4");
}

void stm32_require_unit_clock(uint32_t unit, const char *kind, unsigned number) {
    if (!(enable_bit_of(unit) & ~*lcdsim_register(stm32->rcc + stm32_rcc->unit_clocks)))
        return;
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    char name[16];
    char what[80];
    snprintf(name, sizeof name, "%s%u", kind, number);
    snprintf(what, sizeof what, "%s is started while its clock is off, so it ignores that", name);
    if (conditions.is_whole && knows_unit_clocks() && !stm32_start_up_code_has(name))
        lcdsim_cannot_work(what, "enable its clock in RCC, on APB1, before it is set up");
}
