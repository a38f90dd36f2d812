// The timers' time base (RM0008, 15.3.1), and the HAL's calls for it. A new prescaler counts only
// from the next update, and with ARPE so does a new period.

#include "rcc.h"

#include <stdio.h>

#define WEAK(name) name##_IRQHandler(void) __attribute__((weak))
void WEAK(TIM1_UP), WEAK(TIM1_UP_TIM10), WEAK(TIM1_UP_TIM16), WEAK(TIM1_BRK_UP_TRG_COM), WEAK(TIM2),
    WEAK(TIM3), WEAK(TIM3_TIM4), WEAK(TIM4), WEAK(TIM5), WEAK(TIM6), WEAK(TIM6_DAC),
    WEAK(TIM6_DAC1), WEAK(TIM6_DAC_LPTIM1), WEAK(TIM7), WEAK(TIM7_DAC), WEAK(TIM7_DAC2),
    WEAK(TIM7_LPTIM2), WEAK(TIM8_UP), WEAK(TIM8_UP_TIM13), WEAK(TIM8_BRK_TIM12), WEAK(TIM14),
    WEAK(TIM8_TRG_COM_TIM14), WEAK(TIM15), WEAK(TIM1_BRK_TIM15), WEAK(TIM9), WEAK(TIM1_BRK_TIM9),
    WEAK(TIM16), WEAK(TIM16_FDCAN_IT0), WEAK(TIM10), WEAK(TIM17), WEAK(TIM1_TRG_COM_TIM17),
    WEAK(TIM17_FDCAN_IT1), WEAK(TIM11), WEAK(TIM1_TRG_COM_TIM11), WEAK(TIM21), WEAK(TIM22);
#pragma weak HAL_TIM_PeriodElapsedCallback

enum {
    CR1 = 0x00,
    SMCR = 0x08,
    DIER = 0x0C,
    SR = 0x10,
    EGR = 0x14,
    CCMR1 = 0x18,
    CNT = 0x24,
    PSC = 0x28,
    ARR = 0x2C
};
enum { SPARE_BASE = 0x4000F000, SPARES = 4 };
enum { CHANNELS = 4 };

static struct timer {
    uint32_t base;
    int number, interrupts[2]; // the second on an F0 or a G0
    void (*handlers[5])(void);
    TIM_HandleTypeDef *handle; // if the HAL has started it with its interrupt
    lcdsim_timer counter;
    uint64_t divider, fixed_tick_ps;
    unsigned ticks_of_a_cycle; // of the CPU, where it does not count its bus's clock; else 0
    unsigned reads_while_stopped;
    bool is_used;
} timers[] = {
    {.number = 1,
     {25, 13},
     {TIM1_UP_IRQHandler, TIM1_UP_TIM10_IRQHandler, TIM1_UP_TIM16_IRQHandler,
      TIM1_BRK_UP_TRG_COM_IRQHandler}},
    {.base = TIM2_BASE, 2, {28, 15}, {TIM2_IRQHandler}},
    {.base = TIM3_BASE, 3, {29, 16}, {TIM3_IRQHandler, TIM3_TIM4_IRQHandler}},
    {.base = TIM4_BASE, 4, {30, 16}, {TIM4_IRQHandler, TIM3_TIM4_IRQHandler}},
    {.base = TIM5_BASE, 5, {50, 50}, {TIM5_IRQHandler}},
    {.base = TIM6_BASE,
     6,
     {54, 17},
     {TIM6_IRQHandler, TIM6_DAC_IRQHandler, TIM6_DAC1_IRQHandler, TIM6_DAC_LPTIM1_IRQHandler}},
    {.base = TIM7_BASE,
     7,
     {55, 18},
     {TIM7_IRQHandler, TIM7_DAC_IRQHandler, TIM7_DAC2_IRQHandler, TIM7_LPTIM2_IRQHandler}},
    {.number = 8, {44, 44}, {TIM8_UP_IRQHandler, TIM8_UP_TIM13_IRQHandler}},
    {.base = TIM12_BASE, 12, {43, 43}, {TIM8_BRK_TIM12_IRQHandler}},
    {.base = TIM13_BASE, 13, {44, 44}, {TIM8_UP_TIM13_IRQHandler}},
    {.base = TIM14_BASE, 14, {45, 19}, {TIM14_IRQHandler, TIM8_TRG_COM_TIM14_IRQHandler}},
    // Where an F1 or an F4 has timers 9 to 11.
    {.base = TIM15_BASE,
     15,
     {24, 20},
     {TIM15_IRQHandler, TIM1_BRK_TIM15_IRQHandler, TIM9_IRQHandler, TIM1_BRK_TIM9_IRQHandler}},
    {.base = TIM16_BASE,
     16,
     {25, 21},
     {TIM16_IRQHandler, TIM1_UP_TIM16_IRQHandler, TIM16_FDCAN_IT0_IRQHandler, TIM10_IRQHandler,
      TIM1_UP_TIM10_IRQHandler}},
    {.base = TIM17_BASE,
     17,
     {26, 22},
     {TIM17_IRQHandler, TIM1_TRG_COM_TIM17_IRQHandler, TIM17_FDCAN_IT1_IRQHandler, TIM11_IRQHandler,
      TIM1_TRG_COM_TIM11_IRQHandler}},
    {.base = TIM21_BASE, 21, {20, 20}, {TIM21_IRQHandler}},
    {.base = TIM22_BASE, 22, {22, 22}, {TIM22_IRQHandler}},
    {.base = SPARE_BASE},
    {.base = SPARE_BASE + UNIT_BYTES},
    {.base = SPARE_BASE + 2 * UNIT_BYTES},
    {.base = SPARE_BASE + 3 * UNIT_BYTES},
};

#define TIMERS_END (timers + sizeof timers / sizeof *timers)

static bool any_is_used;

static uint32_t *field(const struct timer *timer, uint32_t offset) {
    return lcdsim_register(timer->base + offset);
}

static bool has_32_bits(const struct timer *timer) {
    if (timer->number == 2 && stm32_is_family("l0 l1"))
        return false;
    return (timer->number == 2 || timer->number == 5 || !timer->number) && !stm32_is(LAYOUT_F1);
}

// An F3's may count twice the PLL's clock, and TIMPRE gives those of an F4 or F7 the CPU's.
static unsigned ticks_of_a_cycle(const struct timer *timer) {
    char word[16];
    snprintf(word, sizeof word, "TIM%d-pll", timer->number);
    return stm32_start_up_code_has(word) ? 2 : stm32_start_up_code_has("timpre");
}

static struct timer *timer_at(uint32_t address) {
    timers[0].base = stm32->tim1;
    timers[7].base = stm32->tim1 + (stm32_is(LAYOUT_F4) ? 1U : 2U) * UNIT_BYTES;
    struct timer *timer = timers;
    while (timer < TIMERS_END && address - timer->base >= UNIT_BYTES)
        timer++;
    if (timer < TIMERS_END && !timer->is_used) {
        if (timer->number >= 15 && timer->number <= 17 &&
            (stm32_is(LAYOUT_F1) || stm32_is(LAYOUT_F4)))
            timer->number -= 15 - 9;
        timer->counter.top = timer->counter.most = has_32_bits(timer) ? UINT32_MAX : 0xFFFF;
        timer->ticks_of_a_cycle = ticks_of_a_cycle(timer);
        *field(timer, ARR) =
            address == timer->base + ARR ? *field(timer, ARR) : timer->counter.most;
        timer->divider = 1;
        timer->is_used = any_is_used = true;
    }
    return timer < TIMERS_END ? timer : NULL;
}

const char *stm32_timer_name(uint32_t address) {
    static char name[16];
    const struct timer *timer = timer_at(address);
    snprintf(name, sizeof name, "of TIM%d", timer ? timer->number : 0);
    return timer ? name : NULL;
}

// In an encoder mode or on an external clock (stm32f4xx_hal_tim.h).
static bool counts_a_pin(const struct timer *timer) {
    enum { SLAVE_MODE = 7, LAST_ENCODER_MODE = 3, EXTERNAL_CLOCK = 7, ECE = 0x4000 };
    const uint32_t mode = *field(timer, SMCR) & SLAVE_MODE;
    return (mode && mode <= LAST_ENCODER_MODE) || mode == EXTERNAL_CLOCK ||
           *field(timer, SMCR) & ECE;
}

// The same, as RCC's registers say it: DCKCFGR's TIMPRE, and an F3's CFGR3.
static unsigned ticks_by_registers(const struct timer *timer) {
    enum { TIMPRE = 24 };
    static const uint8_t switches[21] = {
        [1] = 8, [8] = 9, [15] = 10, [16] = 11, [17] = 13, [20] = 15, [2] = 24, [3] = 25, [4] = 25};
    if (stm32_is(LAYOUT_F4))
        return *lcdsim_register(stm32->rcc + RCC_DCKCFGR_AT) >> TIMPRE & 1;
    const unsigned bit = (size_t)timer->number < sizeof switches ? switches[timer->number] : 0;
    return bit && *lcdsim_register(stm32->rcc + RCC_CFGR3_AT) >> bit & 1 && stm32_is_family("f3")
               ? 2
               : 0;
}

static uint64_t tick_ps_of(const struct timer *timer) {
    const int bus = timer->base >= APB2PERIPH_BASE ? 2 : 1;
    if (timer->fixed_tick_ps)
        return timer->fixed_tick_ps;
    const unsigned ticks =
        timer->ticks_of_a_cycle ? timer->ticks_of_a_cycle : ticks_by_registers(timer);
    return timer->divider * LCDSIM_S /
           (ticks ? ticks * stm32_cpu_hz() : stm32_timer_hz(bus, timer->divider));
}

static void take_period(struct timer *timer) {
    timer->counter.top = *field(timer, ARR) & timer->counter.most;
}

static void follow_registers(struct timer *timer) {
    const bool runs = *field(timer, CR1) & TIM_CR1_CEN && !counts_a_pin(timer);
    if (!(*field(timer, CR1) & TIM_CR1_ARPE))
        take_period(timer);
    lcdsim_timer_set_tick(&timer->counter, runs ? tick_ps_of(timer) : 0, false);
}

static void take_update_event(struct timer *timer, bool sets_flag) {
    const uint64_t divider = (*field(timer, PSC) & 0xFFFF) + 1;
    *field(timer, SR) |= sets_flag ? TIM_SR_UIF : 0;
    take_period(timer);
    if (timer->divider != divider || !(*field(timer, CR1) & TIM_CR1_CEN)) {
        timer->divider = divider;
        follow_registers(timer);
    }
}

void stm32_timers_update(void) {
    for (struct timer *timer = timers; any_is_used && timer < TIMERS_END; timer++) {
        if (!timer->counter.tick_ps || !(lcdsim_timer_run(&timer->counter) & LCDSIM_WRAP))
            continue;
        if (*field(timer, CR1) & TIM_CR1_OPM) {
            *field(timer, CR1) &= ~TIM_CR1_CEN;
            timer->counter.count = 0;
        }
        take_update_event(timer, true);
    }
}

void stm32_timers_follow_clock(void) {
    for (struct timer *timer = timers; timer < TIMERS_END; timer++)
        if (timer->is_used)
            follow_registers(timer);
}

// Counting down, it is kept as its distance from the top.
static uint32_t as_counted(const struct timer *timer, uint32_t value) {
    return *field(timer, CR1) & TIM_CR1_DIR && value <= timer->counter.top
               ? timer->counter.top - value
               : value;
}

bool stm32_timer_read(uint32_t address, lcdsim_reading *reading) {
    struct timer *timer = timer_at(address);
    if (!timer)
        return false;
    *reading = (lcdsim_reading){*lcdsim_register(address),
                                timer->counter.tick_ps ? LCDSIM_RUNNING : LCDSIM_KEPT,
                                lcdsim_timer_due(&timer->counter, LCDSIM_WRAP)};
    if (address != timer->base + CNT)
        return true;
    if (*field(timer, CR1) & TIM_CR1_CMS)
        lcdsim_cannot_follow("a centre-aligned timer's count is read, and here it never falls",
                             "wait on a timer that counts one way");
    if (counts_a_pin(timer)) {
        lcdsim_assume("a timer that counts an encoder or another input stands still");
        *reading = (lcdsim_reading){as_counted(timer, timer->counter.count), LCDSIM_OUTSIDE, 0};
        return true;
    }
    if (!timer->counter.tick_ps &&
        cortex_warn_of_standstill(&timer->reads_while_stopped,
                                  "a timer's counter is watched, but the timer is not running",
                                  "call HAL_TIM_Base_Start(), or set CEN, first")) {
        *field(timer, CR1) |= TIM_CR1_CEN;
        follow_registers(timer);
    }
    *reading = lcdsim_timer_read(&timer->counter);
    reading->value = as_counted(timer, reading->value);
    return true;
}

// Each CCMR has a byte for each of two channels, which says whether that is an input.
static void check_channels_interrupts(const struct timer *timer) {
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        if (!(*field(timer, DIER) & TIM_DIER_CC1IE << channel))
            continue;
        if (*field(timer, CCMR1 + channel / 2 * 4) >> channel % 2 * 8 & TIM_CCMR1_CC1S)
            lcdsim_assume("a timer's input captures nothing");
        else
            lcdsim_cannot_raise("a timer's CCxIE");
    }
}

void lcdsim_stm32_capture_with(const TIM_TypeDef *timer, uint32_t channel) {
    const uint32_t modes = LCDSIM_AT(timer, CCMR1) + (channel & TIM_CHANNEL_3 ? 4 : 0);
    lcdsim_store(modes, lcdsim_load(modes) |
                            (channel & TIM_CHANNEL_2 ? TIM_CCMR1_CC2S_0 : TIM_CCMR1_CC1S_0));
}

// Writing the counter does not reset the prescaler, so the next count may come at once.
bool stm32_timer_write(uint32_t address, uint32_t before) {
    struct timer *timer = timer_at(address);
    uint32_t *cell = lcdsim_register(address);
    if (!timer)
        return false;
    const uint32_t offset = address - timer->base;
    timer->reads_while_stopped = 0;
    if (offset == DIER)
        check_channels_interrupts(timer);
    if (offset == CR1 && *cell & ~before & TIM_CR1_CEN)
        stm32_require_unit_clock(timer->base, "TIM", (unsigned)timer->number);
    if (offset == SR)
        *cell &= before;
    if (offset == CR1 || offset == SMCR || offset == ARR)
        follow_registers(timer);
    if (offset == CNT) {
        timer->counter.count = as_counted(timer, *cell & timer->counter.most);
        lcdsim_timer_hasten(&timer->counter);
    }
    if (offset == EGR && *cell & TIM_EGR_UG) {
        timer->counter.count = *cell = 0;
        lcdsim_timer_set_tick(&timer->counter, 0, false);
        take_update_event(timer, !(*field(timer, CR1) & TIM_CR1_URS));
        follow_registers(timer);
    }
    return true;
}

static void (*handler_of(const struct timer *timer))(void) {
    size_t first = 0;
    while (first + 1 < sizeof timer->handlers / sizeof *timer->handlers && !timer->handlers[first])
        first++;
    return timer->handlers[first];
}

static bool is_heard(const struct timer *timer) {
    return timer->is_used && *field(timer, DIER) & TIM_DIER_UIE &&
           (cortex_is_enabled(timer->interrupts[stm32_has_few_vectors()]) || !timer->number);
}

static bool interrupts(const struct timer *timer) {
    return is_heard(timer) && (timer->handle || handler_of(timer));
}

// The chip would call a handler by a name that is unknown here, or hang in the default one.
static void check_for_handler(const struct timer *timer) {
    if (is_heard(timer) && timer->counter.tick_ps && !timer->handle && !handler_of(timer))
        lcdsim_cannot_raise("the update of a timer whose handler lcdsim has not found");
}

uint64_t stm32_timers_next_interrupt(void) {
    uint64_t first = LCDSIM_NEVER;
    for (const struct timer *timer = timers; any_is_used && timer < TIMERS_END; timer++) {
        check_for_handler(timer);
        const uint64_t due = !interrupts(timer) ? LCDSIM_NEVER
                             : *field(timer, SR) & TIM_SR_UIF
                                 ? 0
                                 : lcdsim_timer_due(&timer->counter, LCDSIM_WRAP);
        first = due < first ? due : first;
    }
    return first;
}

bool stm32_timers_take_interrupt(void) {
    enum { CYCLES_TO_ENTER = 12 };
    struct timer *timer = timers;
    while (timer < TIMERS_END && !(interrupts(timer) && *field(timer, SR) & TIM_SR_UIF))
        timer++;
    if (timer == TIMERS_END)
        return false;
    lcdsim_spend_ps(CYCLES_TO_ENTER * LCDSIM_S / stm32_fastest_cpu_hz());
    char name[16];
    snprintf(name, sizeof name, "TIM%d_", timer->number);
    stm32_name_handler(name);
    if (handler_of(timer))
        handler_of(timer)();
    else
        HAL_TIM_IRQHandler(timer->handle);
    return true;
}

void lcdsim_stm32_set_timer(const TIM_TypeDef *timer, uint32_t prescaler, uint32_t mode,
                            uint32_t period) {
    const uint32_t counting = TIM_CR1_DIR | TIM_CR1_CMS;
    lcdsim_store(LCDSIM_AT(timer, CR1),
                 (lcdsim_load(LCDSIM_AT(timer, CR1)) & ~counting) | (mode & counting));
    lcdsim_store(LCDSIM_AT(timer, ARR), period);
    lcdsim_store(LCDSIM_AT(timer, PSC), prescaler);
    lcdsim_store(LCDSIM_AT(timer, EGR), TIM_EGR_UG);
}

static void set_up(TIM_HandleTypeDef *handle) {
    static uintptr_t spares;
    if (!handle->Instance) // NOLINTNEXTLINE(*int-to-ptr): a chip's address
        handle->Instance = (void *)(SPARE_BASE + spares++ % SPARES * UNIT_BYTES);
    handle->lcdsim_state[0] = true;
    stm32_clock_unit((uint32_t)(uintptr_t)handle->Instance);
    lcdsim_stm32_set_timer(handle->Instance, handle->Init.Prescaler, handle->Init.CounterMode,
                           handle->Init.Period ? handle->Init.Period : UINT32_MAX);
    uint32_t *control = lcdsim_register(LCDSIM_AT((TIM_TypeDef *)handle->Instance, CR1));
    *control = (*control & ~TIM_CR1_ARPE) | (handle->Init.AutoReloadPreload & TIM_CR1_ARPE);
}

// CubeMX's MX_TIM_Init() is seldom among a driver's files.
TIM_TypeDef *lcdsim_stm32_timer(TIM_HandleTypeDef *timer) {
    if (timer->lcdsim_state[0] ||
        (timer->Instance && timer_at((uint32_t)(uintptr_t)timer->Instance) &&
         *field(timer_at((uint32_t)(uintptr_t)timer->Instance), PSC)))
        return timer->Instance;
    if (lcdsim_get_conditions().is_whole && !timer->Instance)
        lcdsim_cannot_work("a timer is used with a handle that has not been set up",
                           "call its MX_TIM_Init(), or HAL_TIM_Base_Init(), first");
    set_up(timer);
    if (!timer->Init.Prescaler) {
        lcdsim_assume("a timer with no Init.Prescaler counts microseconds");
        timer_at((uint32_t)(uintptr_t)timer->Instance)->fixed_tick_ps = LCDSIM_US;
    }
    return timer->Instance;
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer) {
    set_up(timer);
    return HAL_OK;
}

static HAL_StatusTypeDef switch_bits(uint32_t address, uint32_t bits, bool on) {
    lcdsim_store(address, on ? lcdsim_load(address) | bits : lcdsim_load(address) & ~bits);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer) {
    return switch_bits(LCDSIM_AT(lcdsim_stm32_timer(timer), CR1), TIM_CR1_CEN, true);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer) {
    return switch_bits(LCDSIM_AT(lcdsim_stm32_timer(timer), CR1), TIM_CR1_CEN, false);
}

// The code that enables it in the NVIC is part of the start-up, and is left out.
HAL_StatusTypeDef lcdsim_stm32_enable_timer_interrupts(TIM_HandleTypeDef *timer, uint32_t sources) {
    struct timer *unit = timer_at(LCDSIM_AT(lcdsim_stm32_timer(timer), CR1));
    if (!unit)
        return HAL_ERROR;
    unit->handle = timer;
    NVIC_EnableIRQ(unit->interrupts[stm32_has_few_vectors()]);
    return switch_bits(unit->base + DIER, sources, true);
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer) {
    const HAL_StatusTypeDef status = lcdsim_stm32_enable_timer_interrupts(timer, TIM_DIER_UIE);
    return status == HAL_OK ? HAL_TIM_Base_Start(timer) : status;
}

HAL_StatusTypeDef HAL_TIM_GenerateEvent(TIM_HandleTypeDef *timer, uint32_t events) {
    LCDSIM_TIMER_SET(timer, EGR, events);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_OnePulse_Init(TIM_HandleTypeDef *timer, uint32_t mode) {
    set_up(timer);
    return switch_bits(LCDSIM_AT(timer->Instance, CR1), TIM_CR1_OPM, mode == TIM_OPMODE_SINGLE);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop_IT(TIM_HandleTypeDef *timer) {
    switch_bits(LCDSIM_AT(lcdsim_stm32_timer(timer), DIER), TIM_DIER_UIE, false);
    return HAL_TIM_Base_Stop(timer);
}

void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer) {
    // The handle of a time base is never set up here.
    if (!timer->Instance) {
        lcdsim_assume("HAL_TIM_IRQHandler does nothing for a handle that was never set up");
        return;
    }
    if (!__HAL_TIM_GET_FLAG(timer, TIM_FLAG_UPDATE))
        return;
    __HAL_TIM_CLEAR_FLAG(timer, TIM_FLAG_UPDATE);
    if (HAL_TIM_PeriodElapsedCallback)
        HAL_TIM_PeriodElapsedCallback(timer);
}
