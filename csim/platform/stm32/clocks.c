// The clock tree, as the HAL, the LL drivers or the registers set it.

#include "stm32.h"

#include <string.h>

extern const uint32_t lcdsim_stm32_crystal_hz __attribute__((weak));

enum { USUAL_HZ = 72 * MHZ, CLOCK_OF_RESET = 1, CFGR2 = 0x2C };

uint32_t SystemCoreClock = USUAL_HZ;

static uint32_t own_value = USUAL_HZ; // of SystemCoreClock; any other is the driver's word
static struct {
    uint64_t system_hz; // 0 if it is not known
    uint64_t ahb, apb[2];
    bool of_startup;
} tree = {0, 1, {1, 1}, false};
static RCC_OscInitTypeDef oscillators;

static bool is_family(const char *families) {
    char family[3] = "";
    const char *mcu = lcdsim_get_conditions().mcu;
    strncat(family, mcu + strnlen(mcu, strlen("stm32")), 2);
    return *family && strstr(families, family);
}

static uint64_t known_cpu_hz(void) {
    static uint64_t stated = UINT64_MAX;
    stated = stated == UINT64_MAX ? lcdsim_get_conditions().clock_hz : stated;
    if (stated)
        return stated;
    return SystemCoreClock != own_value && (tree.of_startup || !tree.system_hz)
               ? SystemCoreClock
               : tree.system_hz / tree.ahb;
}

static uint64_t known_or_guessed(uint64_t guess, uint64_t other_guess) {
    const uint64_t known = known_cpu_hz();
    const uint64_t hz = known ? known : lcdsim_guess_hz("CPU", "--clock", guess, other_guess);
    if (tree.of_startup && known == tree.system_hz && !lcdsim_get_conditions().clock_hz)
        lcdsim_assume("the clock that the start-up code leaves (--clock)");
    lcdsim_use_cpu_clock(hz);
    return hz;
}

uint64_t stm32_cpu_hz(void) {
    static uint64_t hz;
    static uint64_t for_known = UINT64_MAX;
    if (for_known != known_cpu_hz()) {
        for_known = known_cpu_hz();
        hz = known_or_guessed(USUAL_HZ, stm32->fastest_hz);
    }
    return hz;
}

// What ST's older start-up code leaves depends on the chip, and is only estimated.
uint64_t lcdsim_platform_known_hz(void) {
    lcdsim_uptime_ps(); // takes the driver's last write
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    const bool is_estimated = tree.of_startup && conditions.startup_hz > CLOCK_OF_RESET;
    return is_estimated ? conditions.clock_hz : known_cpu_hz();
}

uint64_t stm32_fastest_cpu_hz(void) {
    return known_cpu_hz() ? known_cpu_hz() : stm32->fastest_hz;
}

uint64_t stm32_known_bus_hz(int bus) {
    return tree.system_hz ? known_cpu_hz() / tree.apb[bus - 1] : 0;
}

// A prescaler is most likely chosen for counts of 1, 10 or 100 µs. Where that means a slow clock,
// the usual one is the safer guess. Timers run at twice the clock of a divided bus.
uint64_t stm32_timer_hz(int bus, uint64_t divider) {
    uint64_t meant = divider * MHZ;
    while (meant > stm32->fastest_hz)
        meant /= 10;
    const uint64_t hz = divider == 1 ? stm32_cpu_hz()
                                     : known_or_guessed(meant > USUAL_HZ ? meant : USUAL_HZ, meant);
    return tree.apb[bus - 1] > 1 ? 2 * hz / tree.apb[bus - 1] : hz;
}

void SystemCoreClockUpdate(void) {
    lcdsim_uptime_ps(); // takes the driver's last write
    if (known_cpu_hz())
        SystemCoreClock = own_value = (uint32_t)known_cpu_hz();
}

static void set_system_clock(uint64_t hz) {
    stm32_timers_update();
    tree.system_hz = hz;
    tree.of_startup = false;
    if (hz)
        lcdsim_use_cpu_clock(known_cpu_hz());
    stm32_timers_follow_clock();
    cortex_follow_clock();
}

static uint64_t internal_hz(void) {
    return is_family("c0")      ? 48 * (uint64_t)MHZ
           : is_family("h5 h7") ? 64 * (uint64_t)MHZ
                                : stm32->reset_hz;
}

static uint64_t clock_of_reset(void) {
    return is_family("l0 l1")            ? 2097000
           : is_family("l4 l5 u5 wb wl") ? 4 * (uint64_t)MHZ
           : is_family("c0")             ? 12 * (uint64_t)MHZ
                                         : internal_hz();
}

// A driver that scales its counts by SystemCoreClock has read it before it first counts cycles, so
// the second run of a guess has its value from the start. A timer makes its own guess.
void stm32_reset_clocks(void) {
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    const bool is_set_up = conditions.startup_hz > CLOCK_OF_RESET;
    tree.system_hz =
        conditions.startup_hz == CLOCK_OF_RESET ? clock_of_reset() : conditions.startup_hz;
    tree.of_startup = tree.system_hz != 0;
    tree.apb[0] = !is_set_up || stm32_is(LAYOUT_F0) ? 1 : stm32_is(LAYOUT_F4) ? 4 : 2;
    tree.apb[1] = is_set_up && stm32_is(LAYOUT_F4) ? 2 : 1;
    *lcdsim_register(stm32->rcc) = stm32_is(LAYOUT_L4) || stm32_is(LAYOUT_G0) ? 0x101 : 0x01;
    if (stm32_is(LAYOUT_F4))
        *lcdsim_register(stm32->rcc + 4) = 0x24003010;
    if (SystemCoreClock != USUAL_HZ)
        return;
    if (conditions.other_guess && !known_cpu_hz())
        SystemCoreClock = own_value = (uint32_t)stm32->fastest_hz;
    SystemCoreClockUpdate();
}

static uint64_t crystal_hz(void) {
    if (&lcdsim_stm32_crystal_hz)
        return lcdsim_stm32_crystal_hz;
    lcdsim_assume("a crystal of 8 MHz (-DHSE_VALUE)");
    return 8 * (uint64_t)MHZ;
}

static uint64_t or_one(uint64_t value) {
    return value ? value : 1;
}

static uint64_t source_hz(unsigned source) {
    static const uint32_t msi_khz[] = {100,  200,  400,   800,   1000,  2000,
                                       4000, 8000, 16000, 24000, 32000, 48000};
    if (source == RCC_PLLSOURCE_HSE)
        return crystal_hz();
    if (source != RCC_PLLSOURCE_MSI)
        return internal_hz() / (source == RCC_PLLSOURCE_HSI_DIV2 ? 2 : 1);
    if (is_family("u5"))
        return 0;
    return is_family("l0 l1") ? UINT64_C(65536) << oscillators.MSIClockRange % 8
                              : msi_khz[oscillators.MSIClockRange % 12] * UINT64_C(1000);
}

// An F0 or F3 without a predivider for it halves the internal oscillator.
static uint64_t pll_hz(void) {
    const lcdsim_any_group *pll = &oscillators.PLL;
    const bool halves =
        stm32_is(LAYOUT_F0) && pll->PLLSource == RCC_PLLSOURCE_HSI && pll->PREDIV <= 1;
    const uint64_t input =
        source_hz(pll->PLLSource) /
        or_one(pll->PLLSource == RCC_PLLSOURCE_HSE ? oscillators.HSEPredivValue : 0) /
        (halves ? 2 : or_one(pll->PREDIV));
    if (pll->PLLMUL)
        return input * pll->PLLMUL / or_one(pll->PLLDIV);
    return input * pll->PLLN / or_one(pll->PLLM) /
           or_one(stm32_is(LAYOUT_F4) || is_family("h5") ? pll->PLLP : pll->PLLR);
}

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *settings) {
    if (settings->PLL.PLLState == RCC_PLL_ON || !oscillators.PLL.PLLState)
        memcpy(&oscillators, settings, offsetof(lcdsim_any, lcdsim_state));
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *settings, uint32_t latency) {
    (void)latency;
    const unsigned source = settings->SYSCLKSource;
    const uint64_t hz =
        source == RCC_SYSCLKSOURCE_PLLCLK
            ? pll_hz()
            : source_hz(source) / or_one(source == RCC_SYSCLKSOURCE_HSI ? oscillators.HSIDiv : 1);
    tree.ahb = or_one(settings->AHBCLKDivider);
    tree.apb[0] = or_one(settings->APB1CLKDivider);
    tree.apb[1] = settings->APB2CLKDivider ? settings->APB2CLKDivider
                  : stm32_is(LAYOUT_F4)    ? 1
                                           : tree.apb[0];
    set_system_clock(hz / or_one(settings->SYSCLKDivider));
    SystemCoreClockUpdate();
    cortex_tick_each_millisecond();
    return HAL_OK;
}

static uint32_t configuration_offset(void) {
    return stm32_is(LAYOUT_F1) || stm32_is(LAYOUT_F0) ? 4 : 8;
}

// Of BDCR, which CSR follows. In each, bit 0 starts a slow oscillator and bit 1 says it is ready.
static uint32_t slow_oscillators_offset(void) {
    return stm32_is(LAYOUT_F4)   ? 0x70
           : stm32_is(LAYOUT_L4) ? 0x90
           : stm32_is(LAYOUT_G0) ? 0x5C
                                 : 0x20;
}

static uint64_t pll_hz_by_registers(uint32_t configuration) {
    const uint32_t pll = *lcdsim_register(stm32->rcc + 4);
    if (stm32_is(LAYOUT_F4))
        return (pll & RCC_PLLCFGR_PLLSRC ? crystal_hz() : internal_hz()) * (pll >> 6 & 0x1FF) /
               or_one(pll & 0x3F) / (2 + 2 * (pll >> 16 & 3));
    const uint64_t factor = (configuration >> 18 & 0xF) + 2;
    const uint32_t predivider = *lcdsim_register(stm32->rcc + CFGR2) & 0xF;
    return (configuration >> 16 & 1 ? crystal_hz() / (1 + (predivider | (configuration >> 17 & 1)))
                                    : internal_hz() / 2) *
           (factor < 16 ? factor : 16);
}

// The trees of the later families are not modelled, so their clock becomes a guess.
bool stm32_rcc_write(uint32_t address) {
    static const uint64_t ahb_dividers[] = {2, 4, 8, 16, 64, 128, 256, 512};
    const uint32_t value = *lcdsim_register(address);
    if (address != stm32->rcc + configuration_offset())
        return false;
    const bool is_modelled = !stm32_is(LAYOUT_L4) && !stm32_is(LAYOUT_G0) && !is_family("h7 l1");
    const bool switches = value & 3 || !tree.of_startup || tree.system_hz == clock_of_reset();
    tree.ahb = is_modelled && value & 0x80 ? ahb_dividers[value >> 4 & 7] : 1;
    for (unsigned bus = 0; bus < 2 && is_modelled && switches; bus++) {
        const uint32_t field = value >> ((stm32_is(LAYOUT_F4) ? 10 : 8) + 3 * bus) & 7;
        tree.apb[bus] = field & 4 ? 2U << (field & 3) : 1;
    }
    if (switches)
        set_system_clock(!is_modelled       ? 0
                         : (value & 3) == 2 ? pll_hz_by_registers(value)
                         : value & 1        ? crystal_hz()
                                            : internal_hz());
    return true;
}

// Each oscillator is ready, and each switch is made, at once.
bool stm32_rcc_read(uint32_t address, lcdsim_reading *reading) {
    const uint32_t offset = address - stm32->rcc;
    const uint32_t switch_bits = stm32_is(LAYOUT_G0) ? 3 : 2;
    const uint32_t value = reading->value;
    if (offset == configuration_offset())
        reading->value = (value & ~(((1U << switch_bits) - 1) << switch_bits)) |
                         value % (1U << switch_bits) << switch_bits;
    else if (offset == 0)
        reading->value = (value & ~0x2020402U) | (value & 0x1010001) << 1 | (value & 0x100) << 2;
    else if (offset == slow_oscillators_offset() || offset == slow_oscillators_offset() + 4)
        reading->value = (value & ~2U) | (value & 1) << 1;
    return offset < UNIT_BYTES;
}

// RTC_ISR of ST's device headers. An F1's RTC is of another design.
bool stm32_rtc_read(uint32_t address, lcdsim_reading *reading) {
    enum { STATUS = 0x4000280C, SYNCHRONISED = 1 << 5, STOPPED = 1 << 6, STOP = 1 << 7 };
    if (address != STATUS || stm32_is(LAYOUT_F1))
        return false;
    lcdsim_assume("the RTC is ready at once, and its time stands still");
    reading->value &= ~(uint32_t)STOPPED;
    reading->value |= SYNCHRONISED | (reading->value & STOP ? STOPPED : 0);
    return true;
}

void RCC_DeInit(void) {
    tree.ahb = tree.apb[0] = tree.apb[1] = 1;
    set_system_clock(internal_hz());
}

// The PLL's factors have gone to stand-ins.
void RCC_SYSCLKConfig(uint32_t source) {
    (void)source;
    set_system_clock(0);
}

void RCC_HCLKConfig(uint32_t divider) {
    lcdsim_uptime_ps();
    if (tree.ahb == or_one(divider))
        return;
    tree.ahb = or_one(divider);
    set_system_clock(tree.system_hz);
}

void LL_SetSystemCoreClock(uint32_t hz) {
    set_system_clock(hz);
    SystemCoreClockUpdate();
}

void LL_RCC_SetAPB1Prescaler(uint32_t divider) {
    tree.apb[0] = or_one(divider);
}

void LL_RCC_SetAPB2Prescaler(uint32_t divider) {
    tree.apb[1] = or_one(divider);
}

void RCC_GetClocksFreq(RCC_ClocksTypeDef *clocks) {
    const uint64_t hz = stm32_cpu_hz();
    *clocks = (RCC_ClocksTypeDef){(uint32_t)(hz * tree.ahb), (uint32_t)hz,
                                  (uint32_t)(hz / tree.apb[0]), (uint32_t)(hz / tree.apb[1])};
}

uint32_t HAL_RCC_GetSysClockFreq(void) {
    return (uint32_t)(stm32_cpu_hz() * tree.ahb);
}

uint32_t HAL_RCC_GetHCLKFreq(void) {
    return (uint32_t)stm32_cpu_hz();
}

uint32_t HAL_RCC_GetPCLK1Freq(void) {
    return (uint32_t)(stm32_cpu_hz() / tree.apb[0]);
}

uint32_t HAL_RCC_GetPCLK2Freq(void) {
    return (uint32_t)(stm32_cpu_hz() / tree.apb[1]);
}
