#include <lcdsim_platform.h>
#include <stm32_hal.h>

enum { US = 1000, MS = 1000 * US, SECOND = 1000 * MS };

uint32_t SystemCoreClock = 72000000;
DWT_Type lcdsim_stm32_core_debug;

uint32_t HAL_RCC_GetHCLKFreq(void) {
    return SystemCoreClock;
}

// The HAL waits for one tick more than it is asked to, so the wait is never short.
void HAL_Delay(uint32_t ms) {
    lcdsim_delay_ns((uint64_t)ms * MS);
}

uint32_t HAL_GetTick(void) {
    return (uint32_t)lcdsim_ticks(MS);
}

// The first tick may be imminent, unless the last wait has only just ended on one.
int osDelay(uint32_t ticks) {
    static uint64_t activity = UINT64_MAX;
    HAL_Delay(ticks && activity != lcdsim_activity() ? ticks - 1 : ticks);
    activity = lcdsim_activity();
    return 0;
}

static uint64_t cycle_ns(void) {
    return SystemCoreClock < SECOND ? SECOND / SystemCoreClock : 1;
}

void lcdsim_stm32_nop(void) {
    lcdsim_delay_ns(cycle_ns());
}

// Each use of DWT comes through here. Adding to CYCCNT keeps what the driver has written to it.
DWT_Type *lcdsim_stm32_dwt(void) {
    static DWT_Type registers;
    static uint32_t cycles_then;
    const uint64_t ns = lcdsim_ticks(cycle_ns()) * cycle_ns();
    const uint32_t cycles =
        (uint32_t)(ns / SECOND * SystemCoreClock + ns % SECOND * SystemCoreClock / SECOND);
    registers.CYCCNT += cycles - cycles_then;
    cycles_then = cycles;
    return &registers;
}

static uint64_t timer_tick_ns(const TIM_HandleTypeDef *timer) {
    if (timer->Init.Prescaler)
        return ((uint64_t)timer->Init.Prescaler + 1) * SECOND / SystemCoreClock;
    lcdsim_note("a timer has no Init.Prescaler, so it is taken to count microseconds");
    return US;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer) {
    (void)timer;
    return HAL_OK;
}

// Writing the counter does not reset the prescaler, so the next count may come at once.
void lcdsim_stm32_set_counter(TIM_HandleTypeDef *timer, uint32_t value) {
    timer->lcdsim_value = value + 1;
    timer->lcdsim_set_at = lcdsim_peek_ns();
}

uint32_t lcdsim_stm32_counter(const TIM_HandleTypeDef *timer) {
    const uint64_t counts =
        timer->lcdsim_value + (lcdsim_now_ns() - timer->lcdsim_set_at) / timer_tick_ns(timer);
    return (uint32_t)(timer->Init.Period ? counts % ((uint64_t)timer->Init.Period + 1) : counts);
}
