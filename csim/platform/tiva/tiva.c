// A Tiva's system control and I2C master, and the way to its other peripherals.

#include "parts.h"

enum { MHZ = 1000000, INTERNAL_HZ = 16 * MHZ, PLL_HZ = 400 * MHZ };
enum {
    RIS = 0x050,
    RCC = 0x060,
    RCC2 = 0x070,
    PLLSTAT = 0x168,
    RCGC = 0x600,
    READY = 0xA00,
    PLL_LOCKED = 0x40
};
enum {
    MSA = 0x0,
    MCS = 0x4,
    MDR = 0x8,
    MTPR = 0xC,
    RUN = 1,
    START = 2,
    STOP = 4,
    ACK = 8,
    BUSY = 1,
    NOT_ACKNOWLEDGED = 0x06
};

uint32_t SystemCoreClock = INTERNAL_HZ;

static uint64_t stated_hz, set_hz;
static uint64_t i2c_done_at;

uint64_t tiva_cpu_hz(void) {
    return stated_hz ? stated_hz : set_hz;
}

uint64_t lcdsim_platform_known_hz(void) {
    return tiva_cpu_hz();
}

void SystemCoreClockUpdate(void) {
    SystemCoreClock = (uint32_t)tiva_cpu_hz();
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

void SysCtlClockSet(uint32_t settings) {
    const uint64_t halves = settings >> 16 ? settings >> 16 : 2;
    const uint64_t crystal_hz = settings & SYSCTL_OSC_INT || !(settings & 0xFF00)
                                    ? INTERNAL_HZ
                                    : (settings >> 8 & 0xFF) * (uint64_t)MHZ;
    set_clock((settings & SYSCTL_USE_OSC ? 2 * crystal_hz : PLL_HZ) / halves);
}

uint32_t SysCtlClockFreqSet(uint32_t settings, uint32_t hz) {
    (void)settings;
    set_clock(hz ? hz : INTERNAL_HZ);
    return SysCtlClockGet();
}

uint32_t SysCtlClockGet(void) {
    return (uint32_t)tiva_cpu_hz();
}

void SysCtlPeripheralEnable(uint32_t unit) {
    if (unit >> 8 == SYSCTL_PERIPH_GPIOA >> 8)
        LCDSIM_SWITCH(SYSCTL_BASE + RCGC + 8, 1U << unit % 32, true);
}

static void command_i2c(uint32_t unit) {
    uint32_t *control = lcdsim_register(unit + MCS);
    const uint32_t command = *control;
    const uint8_t address = (uint8_t)*lcdsim_register(unit + MSA);
    lcdsim_i2c_result step = {.acknowledged = true};
    lcdsim_i2c_use_unit((unit - I2C0_BASE) / UNIT_BYTES);
    lcdsim_i2c_speed(
        (uint32_t)(tiva_cpu_hz() / (20 * (uint64_t)(1 + *lcdsim_register(unit + MTPR) % 0x80))));
    if (command & START) {
        lcdsim_i2c_step(LCDSIM_I2C_START, 0);
        step = lcdsim_i2c_step(LCDSIM_I2C_SEND, address);
    }
    *control = step.acknowledged ? 0 : NOT_ACKNOWLEDGED;
    if (command & RUN && step.acknowledged) {
        step = lcdsim_i2c_step(!(address & 1)  ? LCDSIM_I2C_SEND
                               : command & ACK ? LCDSIM_I2C_RECEIVE
                                               : LCDSIM_I2C_RECEIVE_LAST,
                               (uint8_t)*lcdsim_register(unit + MDR));
        *lcdsim_register(unit + MDR) = address & 1 ? step.byte : *lcdsim_register(unit + MDR);
    }
    i2c_done_at = command & STOP ? lcdsim_i2c_step(LCDSIM_I2C_STOP, 0).done_ps : step.done_ps;
}

static bool is_among(uint32_t address, uint32_t first_unit, uint32_t units, uint32_t offset) {
    return address - first_unit < units * UNIT_BYTES && address % UNIT_BYTES == offset;
}

static lcdsim_reading read_register(uint32_t address, uint32_t bits) {
    lcdsim_reading reading = {*lcdsim_register(address), LCDSIM_KEPT, 0};
    if (tiva_port_read(address, bits, &reading) || tiva_timer_read(address, &reading) ||
        tiva_uart_read(address, &reading) || tiva_adc_read(address, &reading))
        return reading;
    if (is_among(address, I2C0_BASE, 4, MCS) && lcdsim_uptime_ps() < i2c_done_at)
        return (lcdsim_reading){BUSY, LCDSIM_RUNNING, i2c_done_at};
    if (address == SYSCTL_BASE + RIS || address == SYSCTL_BASE + PLLSTAT ||
        address - (SYSCTL_BASE + READY) < 0x100)
        reading.value = address == SYSCTL_BASE + RIS ? PLL_LOCKED | 0x100
                        : address == SYSCTL_BASE + PLLSTAT
                            ? 1
                            : *lcdsim_register(address - READY + RCGC);
    return reading;
}

static void write_register(uint32_t address, uint32_t before) {
    (void)before;
    if (tiva_port_write(address))
        return;
    if (address == SYSCTL_BASE + RCC || address == SYSCTL_BASE + RCC2)
        follow_clock_registers();
    if (is_among(address, I2C0_BASE, 4, MCS))
        command_i2c(address - MCS);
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
    *lcdsim_register(SYSCTL_BASE + RCC) = 0x078E3AD1;
    *lcdsim_register(SYSCTL_BASE + RCC2) = 0x07C06810;
    set_clock(conditions.startup_hz ? conditions.startup_hz : INTERNAL_HZ);
    SystemCoreClockUpdate();
}

// A TM4C129 has 1 MiB from 0. The host cannot map the first 64 KiB.
int lcdsim_platform_is_flash(uintptr_t address) {
    return address >= 0x10000 && address < 0x100000;
}
