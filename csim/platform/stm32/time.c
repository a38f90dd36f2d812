// The HAL's tick, and the delays that count it.

#include "stm32.h"

#include <lcdsim_tasks.h>

void HAL_SYSTICK_Callback(void) __attribute__((weak));

volatile uint32_t uwTick;
static bool has_initialised;

HAL_StatusTypeDef HAL_Init(void) {
    has_initialised = true;
    lcdsim_uptime_ps(); // takes the driver's last write
    cortex_tick_each_millisecond();
    return HAL_OK;
}

HAL_StatusTypeDef HAL_InitTick(uint32_t priority) {
    (void)priority;
    lcdsim_uptime_ps(); // takes the driver's last write
    cortex_tick_each_millisecond();
    return HAL_OK;
}

void Error_Handler() {
    lcdsim_fail("the driver called Error_Handler()",
                "follow the call chain to the call that failed");
}

void HAL_IncTick(void) {
    uwTick++;
}

void HAL_SYSTICK_IRQHandler(void) {
    if (HAL_SYSTICK_Callback)
        HAL_SYSTICK_Callback();
}

// Some speed SysTick up, so as to wait for microseconds. A slower tick is taken for the usual one,
// which makes up for no wait.
static uint64_t systick_ps(void) {
    enum { ROUNDING_PS = 1000000 };
    lcdsim_uptime_ps(); // takes the driver's last write
    const uint64_t period = cortex_tick_period_ps();
    if (!period)
        return LCDSIM_MS;
    if (period > LCDSIM_MS + ROUNDING_PS)
        lcdsim_assume("the delays count milliseconds, though SysTick has been slowed down");
    return period < LCDSIM_MS - ROUNDING_PS ? period : LCDSIM_MS;
}

// Unless SysTick's handler passes its ticks on, the HAL has a timer for them.
static uint64_t hal_tick_ps(void) {
    lcdsim_uptime_ps();
    const bool has_own_timer = !cortex_tick_interrupts() || (cortex_tick_was_handled() && !uwTick);
    return has_own_timer ? LCDSIM_MS : systick_ps();
}

// Both wait for one tick more than they are asked to.
void LL_mDelay(uint32_t ms) {
    lcdsim_clock_wait(systick_ps(), (uint64_t)ms + 1);
}

static uint32_t count_ticks(void) {
    return (uint32_t)lcdsim_clock_read(hal_tick_ps());
}

uint32_t HAL_GetTick(void) __attribute__((alias("count_ticks")));

// A program may bring its own HAL_GetTick(), which ST's HAL_Delay() then watches.
static bool wait_on_programs_tick(uint32_t ticks) {
    uint32_t (*const volatile get_tick)(void) = HAL_GetTick;
    if (get_tick == count_ticks)
        return false;
    for (const uint32_t began = get_tick(); get_tick() - began <= ticks;)
        if (lcdsim_has_company())
            lcdsim_await_company(LCDSIM_US);
        else
            lcdsim_poll();
    return true;
}

static void check_tick_was_set_up(void) {
    static bool is_checked;
    if (is_checked || !lcdsim_get_conditions().is_whole)
        return;
    is_checked = true;
    if (!has_initialised && !cortex_tick_interrupts() && !cortex_tick_is_stopped())
        lcdsim_cannot_work("HAL_Delay() is called before HAL_Init(), so its tick never comes",
                           "call HAL_Init() first");
    else if (stm32_start_up_code_has("no-tick"))
        lcdsim_cannot_work("nothing calls HAL_IncTick(), so HAL_Delay() never ends",
                           "call it in SysTick_Handler()");
}

void HAL_Delay(uint32_t ms) {
    if (wait_on_programs_tick(ms))
        return;
    stm32_require_tick();
    if (cortex_interrupts_are_off())
        lcdsim_cannot_work("HAL_Delay() is called with interrupts off, so its tick never comes",
                           "call __enable_irq() first, or wait on a timer");
    lcdsim_uptime_ps(); // takes the driver's last write
    check_tick_was_set_up();
    if (cortex_tick_is_stopped())
        lcdsim_cannot_work("HAL_Delay() is called with SysTick stopped, so its tick never comes",
                           "leave SysTick to the HAL, and wait on a timer or DWT");
    lcdsim_clock_wait(hal_tick_ps(), (uint64_t)ms + 1);
}
