// The clock tree, as the older libraries, hal_clocks.c or rcc.c set it.

#include "rcc.h"

#include <string.h>

extern const uint32_t lcdsim_stm32_crystal_hz __attribute__((weak));

enum { USUAL_HZ = 72 * MHZ, FASTEST_OF_A_WHOLE_APB2_HZ = 100 * MHZ, CLOCK_OF_RESET = 1 };

uint32_t SystemCoreClock = USUAL_HZ;

static uint32_t own_value = USUAL_HZ; // of SystemCoreClock; any other is the driver's word
static struct {
    uint64_t system_hz; // 0 if it is not known
    uint64_t ahb, apb[2];
    uint64_t core_to_ahb; // only an H7's core is faster than its AHB
    bool of_startup, follows_registers;
    bool is_lost; // since a call that is not followed
} tree = {.ahb = 1, .apb = {1, 1}, .core_to_ahb = 1};

bool stm32_is_family(const char *families) {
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

// Of the families that cannot run at the usual clock; else 0.
static uint64_t highest_hz(void) {
    const uint64_t megahertz = stm32_is_family("l0 l1")   ? 32
                               : stm32_is_family("f0 c0") ? 48
                               : stm32_is_family("g0")    ? 64
                                                          : 0;
    return megahertz * MHZ;
}

uint64_t stm32_cpu_hz(void) {
    static uint64_t hz;
    static uint64_t for_known = UINT64_MAX;
    if (for_known != known_cpu_hz()) {
        for_known = known_cpu_hz();
        hz = tree.is_lost && highest_hz() ? known_or_guessed(highest_hz(), highest_hz())
                                          : known_or_guessed(USUAL_HZ, stm32->fastest_hz);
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
    return tree.system_hz ? known_cpu_hz() / tree.core_to_ahb / tree.apb[bus - 1] : 0;
}

// A prescaler is most likely chosen for counts of 1, 10 or 100 µs. Where that means a slow clock,
// the usual one is the safer guess. Timers run at twice the clock of a divided bus.
uint64_t stm32_timer_hz(int bus, uint64_t divider) {
    uint64_t meant = divider * MHZ;
    while (meant > stm32->fastest_hz)
        meant /= 10;
    const uint64_t hz = divider == 1 ? stm32_cpu_hz()
                                     : known_or_guessed(meant > USUAL_HZ ? meant : USUAL_HZ, meant);
    return (tree.apb[bus - 1] > 1 ? 2 * hz / tree.apb[bus - 1] : hz) / tree.core_to_ahb;
}

void SystemCoreClockUpdate(void) {
    lcdsim_uptime_ps(); // takes the driver's last write
    if (known_cpu_hz() || tree.is_lost)
        SystemCoreClock = own_value = (uint32_t)(known_cpu_hz() ? known_cpu_hz() : stm32_cpu_hz());
}

static void set_system_clock(uint64_t hz) {
    stm32_timers_update();
    tree.system_hz = hz;
    tree.is_lost = !hz;
    tree.of_startup = tree.follows_registers = false;
    if (hz)
        lcdsim_use_cpu_clock(known_cpu_hz());
    stm32_timers_follow_clock();
    cortex_follow_clock();
}

uint64_t stm32_internal_hz(void) {
    return stm32_is_family("c0")      ? 48 * (uint64_t)MHZ
           : stm32_is_family("h5 h7") ? 64 * (uint64_t)MHZ
                                      : stm32->reset_hz;
}

static uint64_t clock_of_reset(void) {
    return stm32_is_family("l0 l1")            ? 2097000
           : stm32_is_family("l4 l5 u5 wb wl") ? 4 * (uint64_t)MHZ
           : stm32_is_family("c0")             ? 12 * (uint64_t)MHZ
                                               : stm32_internal_hz();
}

// A driver that scales its counts by SystemCoreClock has read it before it first counts cycles, so
// the second run of a guess has its value from the start. A timer makes its own guess.
void stm32_reset_clocks(void) {
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    const bool is_set_up = conditions.startup_hz > CLOCK_OF_RESET;
    tree.system_hz =
        conditions.startup_hz == CLOCK_OF_RESET ? clock_of_reset() : conditions.startup_hz;
    tree.of_startup = tree.system_hz != 0;
    const bool is_fast = conditions.startup_hz > FASTEST_OF_A_WHOLE_APB2_HZ;
    tree.apb[0] = is_fast ? 4 : is_set_up && !stm32_is_family("f0 l1") ? 2 : 1;
    tree.apb[1] = is_fast ? 2 : 1;
    tree.follows_registers = conditions.startup_hz == CLOCK_OF_RESET;
    stm32_reset_rcc();
    if (SystemCoreClock != USUAL_HZ)
        return;
    if (conditions.other_guess && !known_cpu_hz())
        SystemCoreClock = own_value = (uint32_t)stm32->fastest_hz;
    SystemCoreClockUpdate();
}

uint64_t stm32_crystal_hz(void) {
    if (&lcdsim_stm32_crystal_hz)
        return lcdsim_stm32_crystal_hz;
    lcdsim_assume("a crystal of 8 MHz (-DHSE_VALUE)");
    return 8 * (uint64_t)MHZ;
}

// The input of an F4's PLL must be of 1 to 2 MHz, which rules a crystal of 8 MHz out or in.
uint64_t stm32_pll_crystal_hz(uint64_t divider) {
    enum { USUAL_MHZ = 8, OTHER_MHZ = 25 };
    if (&lcdsim_stm32_crystal_hz || !stm32_is(LAYOUT_F4) || divider <= USUAL_MHZ)
        return stm32_crystal_hz();
    if (divider != OTHER_MHZ)
        return 0;
    lcdsim_assume("a crystal of 25 MHz (-DHSE_VALUE)");
    return OTHER_MHZ * (uint64_t)MHZ;
}

uint64_t stm32_msi_hz(unsigned range) {
    static const uint32_t khz[] = {100,  200,  400,   800,   1000,  2000,
                                   4000, 8000, 16000, 24000, 32000, 48000};
    if (stm32_is_family("u5"))
        return 0;
    return stm32_is_family("l0 l1") ? UINT64_C(65536) << range % 8
                                    : khz[range % 12] * UINT64_C(1000);
}

void stm32_divide_clock(unsigned bus, uint64_t divider) {
    stm32_timers_update();
    *(bus ? &tree.apb[bus - 1] : &tree.ahb) = divider;
    stm32_timers_follow_clock();
    cortex_follow_clock();
}

void stm32_slow_buses(uint64_t divider) {
    tree.core_to_ahb = divider;
}

// The HAL sets its tick up again only in its own calls.
void stm32_switch_clock(uint64_t hz, bool by_registers) {
    if (by_registers && hz && known_cpu_hz())
        cortex_fix_tick_in_cycles();
    set_system_clock(hz);
    tree.follows_registers = by_registers;
}

bool stm32_clock_follows_registers(void) {
    return tree.follows_registers;
}

void RCC_DeInit(void) {
    tree.ahb = tree.apb[0] = tree.apb[1] = 1;
    set_system_clock(stm32_internal_hz());
}

void lcdsim_stm32_lose_clock(void) {
    lcdsim_uptime_ps();
    set_system_clock(0);
}

// The PLL's factors have gone to stand-ins.
void RCC_SYSCLKConfig(uint32_t source) {
    (void)source;
    lcdsim_stm32_lose_clock();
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
    return (uint32_t)(stm32_cpu_hz() / tree.core_to_ahb);
}

uint32_t HAL_RCC_GetPCLK1Freq(void) {
    return (uint32_t)(HAL_RCC_GetHCLKFreq() / tree.apb[0]);
}

uint32_t HAL_RCC_GetPCLK2Freq(void) {
    return (uint32_t)(HAL_RCC_GetHCLKFreq() / tree.apb[1]);
}
