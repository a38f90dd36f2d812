// A Tiva's system control, and the way to its peripherals.

#include "parts.h"

#include <string.h>

enum { MHZ = 1000000, INTERNAL_HZ = 16 * MHZ, PLL_HZ = 400 * MHZ };
enum {
    RIS = 0x050,
    RCC = 0x060,
    RCC2 = 0x070,
    RCGC1 = 0x104,
    PLLSTAT = 0x168,
    RCGC = 0x600,
    READY = 0xA00,
    PLL_LOCKED = 0x40
};

enum { RCC_AT_RESET = 0x078E3AD1, RCC2_AT_RESET = 0x07C06810 };

// Of both registers: the bypass, and the divider with all above it.
#define CLOCK_FIELDS (SYSCTL_RCC_BYPASS | ~(SYSCTL_RCC_USESYSDIV - 1U))

uint32_t SystemCoreClock = INTERNAL_HZ;

static uint64_t stated_hz, set_hz;
static bool has_set_clock_of_129;

bool tiva_is_like_129(void) {
    return has_set_clock_of_129 || strstr(lcdsim_get_conditions().mcu, "129");
}

uint64_t tiva_cpu_hz(void) {
    return stated_hz ? stated_hz : set_hz;
}

uint64_t lcdsim_platform_known_hz(void) {
    return tiva_cpu_hz();
}

void SystemCoreClockUpdate(void) {
    SystemCoreClock = SysCtlClockGet();
}

static void set_clock(uint64_t hz) {
    set_hz = hz;
    lcdsim_use_cpu_clock(tiva_cpu_hz());
    cortex_follow_clock();
}

// Without the PLL, the crystal is taken to be a LaunchPad's, of 16 MHz (datasheet, 5.2.5).
static void follow_clock_registers(void) {
    const uint32_t first = *lcdsim_register(SYSCTL_BASE + RCC);
    const uint32_t second = *lcdsim_register(SYSCTL_BASE + RCC2);
    const bool extended = second >> 31;
    const bool bypassed = (extended ? second : first) >> 11 & 1;
    const uint64_t divider = 1 + (extended ? second >> 23 & 0x3F : first >> 23 & 0xF);
    if (bypassed)
        set_clock(INTERNAL_HZ / (first >> 22 & 1 ? divider : 1));
    else
        set_clock(extended && second >> 30 & 1 ? PLL_HZ / (1 + (second >> 22 & 0x7F))
                                               : PLL_HZ / 2 / divider);
}

// So that a later write, as of the PWM's divider, finds the PLL as start-up code or a call has left
// it.
static void start_pll(uint32_t halves) {
    uint32_t *first = lcdsim_register(SYSCTL_BASE + RCC);
    uint32_t *second = lcdsim_register(SYSCTL_BASE + RCC2);
    const bool fits_first = halves % 2 == 0 && halves <= 32;
    *first &= ~(uint32_t)(SYSCTL_RCC_BYPASS | SYSCTL_RCC_SYSDIV_M);
    *first |= SYSCTL_RCC_USESYSDIV | (fits_first ? (halves / 2 - 1) << SYSCTL_RCC_SYSDIV_S : 0);
    *second = fits_first ? RCC2_AT_RESET
                         : SYSCTL_RCC2_USERCC2 | SYSCTL_RCC2_DIV400 |
                               (halves - 1) << (SYSCTL_RCC2_SYSDIV2_S - 1);
}

void SysCtlClockSet(uint32_t settings) {
    lcdsim_uptime_ps(); // takes the driver's last write
    const uint64_t halves = settings >> 16 ? settings >> 16 : 2;
    const uint64_t crystal_hz = settings & SYSCTL_OSC_INT || !(settings & 0xFF00)
                                    ? INTERNAL_HZ
                                    : (settings >> 8 & 0xFF) * (uint64_t)MHZ;
    if (!(settings & SYSCTL_USE_OSC))
        start_pll((uint32_t)halves);
    set_clock((settings & SYSCTL_USE_OSC ? 2 * crystal_hz : PLL_HZ) / halves);
}

uint32_t SysCtlClockFreqSet(uint32_t settings, uint32_t hz) {
    (void)settings;
    has_set_clock_of_129 = true;
    set_clock(hz ? hz : INTERNAL_HZ);
    return SysCtlClockGet();
}

uint32_t SysCtlClockGet(void) {
    lcdsim_uptime_ps(); // takes the driver's last write
    return (uint32_t)tiva_cpu_hz();
}

// Its number holds the offset of its register among the RCGCs, and its bit there (sysctl.h).
void SysCtlPeripheralEnable(uint32_t unit) {
    if (unit >> 16 == SYSCTL_PERIPH_GPIOA >> 16)
        LCDSIM_SWITCH(SYSCTL_BASE + RCGC + (unit >> 8 & 0xFF), 1U << unit % 32, true);
}

void tiva_require_clock(uint32_t peripheral, uint32_t older_bit, const char *complaint) {
    const uint32_t enables = *lcdsim_register(SYSCTL_BASE + RCGC + (peripheral >> 8 & 0xFF));
    if (!(enables >> peripheral % 32 & 1) && !(*lcdsim_register(SYSCTL_BASE + RCGC1) & older_bit) &&
        lcdsim_get_conditions().is_whole)
        lcdsim_cannot_work(complaint,
                           "enable it first, in its RCGC register or by SysCtlPeripheralEnable()");
}

static lcdsim_reading read_register(uint32_t address, uint32_t bits) {
    lcdsim_reading reading = {*lcdsim_register(address), LCDSIM_KEPT, 0};
    if (tiva_port_read(address, bits, &reading) || tiva_timer_read(address, &reading) ||
        tiva_uart_read(address, &reading) || tiva_adc_read(address, &reading) ||
        tiva_i2c_read(address, &reading))
        return reading;
    if (address == SYSCTL_BASE + RIS || address == SYSCTL_BASE + PLLSTAT ||
        address - (SYSCTL_BASE + READY) < 0x100)
        reading.value = address == SYSCTL_BASE + RIS ? PLL_LOCKED | 0x100
                        : address == SYSCTL_BASE + PLLSTAT
                            ? 1
                            : *lcdsim_register(address - READY + RCGC);
    return reading;
}

static void write_register(uint32_t address, uint32_t before) {
    const uint32_t changed = before ^ *lcdsim_register(address);
    if (tiva_port_write(address))
        return;
    if ((address == SYSCTL_BASE + RCC || address == SYSCTL_BASE + RCC2) && changed & CLOCK_FIELDS)
        follow_clock_registers();
    tiva_i2c_write(address);
    tiva_timer_write(address);
    tiva_adc_write(address);
    tiva_uart_write(address);
    cortex_set_alarm();
}

// The older bus takes two cycles.
static uint64_t access_ps(uint32_t address) {
    return (address < GPIO_PORTA_AHB_BASE ? 2 : 1) * LCDSIM_S / tiva_cpu_hz();
}

static const char *name_of(uint32_t address) {
    return address - TIMER0_BASE < 8 * UNIT_BYTES ? "of a timer"
           : address - SYSCTL_BASE < UNIT_BYTES   ? "of SYSCTL"
                                                  : NULL;
}

static uint64_t systick_reference_hz(void) {
    return INTERNAL_HZ / 4;
}

__attribute__((constructor)) static void attach(void) {
    static const struct cortex_family family = {tiva_cpu_hz,
                                                systick_reference_hz,
                                                tiva_next_interrupt,
                                                tiva_take_interrupt,
                                                {.update = tiva_timers_update,
                                                 .access_ps = access_ps,
                                                 .read = read_register,
                                                 .write = write_register,
                                                 .name = name_of}};
    if (!lcdsim_is_simulating())
        return;
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    cortex_attach(&family);
    cortex_report_enabling_to(tiva_check_enabling);
    stated_hz = conditions.clock_hz;
    if (!stated_hz)
        lcdsim_assume(conditions.startup_hz ? "50 MHz from the start-up code (--clock)"
                                            : "16 MHz until the driver sets the clock (--clock)");
    *lcdsim_register(SYSCTL_BASE + RCC) = RCC_AT_RESET;
    *lcdsim_register(SYSCTL_BASE + RCC2) = RCC2_AT_RESET;
    if (conditions.startup_hz)
        start_pll((uint32_t)(PLL_HZ / conditions.startup_hz));
    set_clock(conditions.startup_hz ? conditions.startup_hz : INTERNAL_HZ);
    SystemCoreClockUpdate();
}

// A TM4C129 has 1 MiB from 0. The host cannot map the first 64 KiB.
int lcdsim_platform_is_flash(uintptr_t address) {
    return address >= 0x10000 && address < 0x100000;
}
