// FreeRTOS's tick, and the hooks that its page "Hook Functions" describes.

#include "rtos.h"

#include <lcdsim_chip.h>

#pragma weak vApplicationIdleHook
#pragma weak vApplicationTickHook
#pragma weak lcdsim_platform_known_hz
extern uint32_t SystemCoreClock __attribute__((weak));

static uint64_t doubted_hz; // or 0

uint64_t lcdsim_rtos_tick_ps(void) {
    static bool assumed;
    static const struct {
        unsigned hz;
        const char *words;
    } defaults[] = {{62, "FreeRTOS ticks at 62 Hz (-DCONFIG_FREERTOS_HZ)"},
                    {100, "FreeRTOS ticks at 100 Hz (-DCONFIG_FREERTOS_HZ)"},
                    {1000, "FreeRTOS ticks at 1 kHz (-DCONFIG_FREERTOS_HZ)"}};
    if (doubted_hz)
        return LCDSIM_S / doubted_hz;
    for (size_t i = 0; i < sizeof defaults / sizeof *defaults && !assumed; i++)
        if (lcdsim_rtos_tick_hz == defaults[i].hz)
            lcdsim_assume(defaults[i].words);
    assumed = true;
    return LCDSIM_S / lcdsim_rtos_tick_hz;
}

// A Cortex-M's port loads SysTick with configCPU_CLOCK_HZ over the rate (vPortSetupTimerInterrupt),
// so too low a figure shortens every tick. The vendor's code that is left out may have set it
// right.
static void doubt_told_clock(void) {
    const uint64_t told_hz = lcdsim_rtos_clock_hz == LCDSIM_CORE_CLOCK && &SystemCoreClock
                                 ? SystemCoreClock
                                 : lcdsim_rtos_clock_hz;
    if (!told_hz || !lcdsim_platform_known_hz)
        return;
    const uint64_t cpu_hz = lcdsim_platform_known_hz();
    const uint64_t true_hz = lcdsim_rtos_tick_hz * cpu_hz / told_hz;
    if (!cpu_hz && lcdsim_rtos_clock_hz != LCDSIM_CORE_CLOCK)
        lcdsim_assume("configCPU_CLOCK_HZ is the true clock (--clock)");
    if (true_hz > lcdsim_rtos_tick_hz)
        doubted_hz =
            lcdsim_guess_hz("FreeRTOS's tick at", "configCPU_CLOCK_HZ, now below the CPU's clock",
                            lcdsim_rtos_tick_hz, true_hz);
}

static void call_tick_hook(lcdsim_callout *unused) {
    (void)unused;
    vApplicationTickHook();
}

static void run_idle_task(void *unused) {
    (void)unused;
    for (;;) {
        lcdsim_wait(NULL, lcdsim_uptime_ps() + lcdsim_rtos_tick_ps(), LCDSIM_WAIT);
        vApplicationIdleHook();
    }
}

void rtos_start_tick(void) {
    static lcdsim_callout tick = {.function = call_tick_hook, .is_interrupt = true};
    doubt_told_clock();
    if (vApplicationTickHook && lcdsim_rtos_calls_tick_hook)
        lcdsim_callout_start(&tick, lcdsim_uptime_ps() + lcdsim_rtos_tick_ps(),
                             lcdsim_rtos_tick_ps());
    if (vApplicationIdleHook && lcdsim_rtos_calls_idle_hook) {
        lcdsim_assume("the idle hook runs once a tick, beside the tasks");
        xTaskCreate(run_idle_task, "IDLE", 0, NULL, tskIDLE_PRIORITY, NULL);
    }
}
