// The HAL's two calls that set the clock tree, after each family's stm32*_hal_rcc.c.

#include "rcc.h"

#include <fnmatch.h>
#include <string.h>

static RCC_OscInitTypeDef oscillators; // each part as it was last set
static bool has_msi_range;
static unsigned system_source; // 0 while it is that of reset

// 0 if it is not known.
static uint64_t source_hz(unsigned source) {
    const unsigned msi_range_of_reset = stm32_is_family("l0 l1") ? 5 : 6;
    switch (source) {
    case RCC_PLLSOURCE_HSI:
        return stm32_internal_hz();
    case RCC_PLLSOURCE_HSI_DIV2:
        return stm32_internal_hz() / 2;
    case RCC_PLLSOURCE_HSI48:
        return 48 * (uint64_t)MHZ;
    case RCC_PLLSOURCE_HSE:
        return stm32_pll_crystal_hz(oscillators.PLL.PLLM);
    case RCC_PLLSOURCE_MSI:
        return stm32_msi_hz(has_msi_range ? oscillators.MSIClockRange : msi_range_of_reset);
    default:
        return 0;
    }
}

// The smaller F0s and F3s have a fixed one. A name that leaves it open gives the faster clock, if
// the chip can run at that.
static bool halves_internal_oscillator(uint64_t unhalved_hz) {
    const char *mcu = lcdsim_get_conditions().mcu;
    if (fnmatch("stm32f0[479]*", mcu, 0) == 0 || fnmatch("stm32f030?c*", mcu, 0) == 0 ||
        fnmatch("stm32f30[23]?[de]*", mcu, 0) == 0 || fnmatch("stm32f398*", mcu, 0) == 0)
        return false;
    return strlen(mcu) >= strlen("stm32f030c8") ||
           unhalved_hz > (stm32_is_family("f0") ? 48 : 72) * (uint64_t)MHZ;
}

static uint64_t multiplied_hz(const lcdsim_any_group *pll) {
    const uint64_t predivider =
        pll->PLLSource == RCC_PLLSOURCE_HSE ? oscillators.HSEPredivValue : 0;
    const uint64_t hz = source_hz(pll->PLLSource) / or_one(predivider) / or_one(pll->PREDIV) *
                        pll->PLLMUL / or_one(pll->PLLDIV);
    if (stm32_is(LAYOUT_F1) && predivider > 2) // an F105's, which may follow its second PLL
        return 0;
    const bool halves = stm32_is(LAYOUT_F0) && pll->PLLSource == RCC_PLLSOURCE_HSI &&
                        pll->PREDIV <= 1 && halves_internal_oscillator(hz);
    return halves ? hz / 2 : hz;
}

static uint64_t system_hz(void) {
    const lcdsim_any_group *pll = &oscillators.PLL;
    if (system_source == RCC_SYSCLKSOURCE_HSI)
        return stm32_internal_hz() / or_one(oscillators.HSIDiv);
    if (system_source == RCC_SYSCLKSOURCE_HSE)
        return stm32_crystal_hz();
    if (system_source != RCC_SYSCLKSOURCE_PLLCLK && system_source != RCC_SYSCLKSOURCE_PLLRCLK)
        return source_hz(system_source);
    if (pll->PLLMUL)
        return multiplied_hz(pll);
    const bool takes_p =
        (stm32_is(LAYOUT_F4) || stm32_is_family("h5")) && system_source == RCC_SYSCLKSOURCE_PLLCLK;
    return source_hz(pll->PLLSource) * pll->PLLN / or_one(pll->PLLM) /
           or_one(takes_p ? pll->PLLP : pll->PLLR);
}

static void switch_clock(unsigned source, uint64_t divider) {
    system_source = source;
    stm32_switch_clock(system_hz() / divider, false);
}

static void follow_with_tick(void) {
    SystemCoreClockUpdate();
    cortex_tick_each_millisecond();
}

static unsigned source_of_reset(void) {
    return stm32_is_family("l0 l1 l4 l5 u5 wb wl") ? RCC_SYSCLKSOURCE_MSI : RCC_SYSCLKSOURCE_HSI;
}

// The oscillator that the chip runs on takes its new speed at once.
HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *settings) {
    const unsigned source = system_source ? system_source : source_of_reset();
    const bool sets_msi = settings->OscillatorType & RCC_OSCILLATORTYPE_MSI;
    const bool sets_hsi = settings->OscillatorType & RCC_OSCILLATORTYPE_HSI && settings->HSIDiv;
    if (settings->PLL.PLLState == RCC_PLL_ON) {
        memcpy(&oscillators.PLL, &settings->PLL, sizeof oscillators.PLL);
        oscillators.HSEPredivValue = settings->HSEPredivValue;
    }
    if (sets_msi)
        oscillators.MSIClockRange = settings->MSIClockRange;
    if (sets_hsi)
        oscillators.HSIDiv = settings->HSIDiv;
    has_msi_range |= sets_msi;
    if (source == RCC_SYSCLKSOURCE_MSI ? sets_msi : source == RCC_SYSCLKSOURCE_HSI && sets_hsi) {
        switch_clock(source, 1);
        follow_with_tick();
    }
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *settings, uint32_t latency) {
    const unsigned parts = settings->ClockType ? settings->ClockType : ~0U;
    const bool has_one_apb = !settings->APB2CLKDivider && !stm32_is(LAYOUT_F4);
    (void)latency;
    if (parts & RCC_CLOCKTYPE_HCLK && stm32_is_family("h7"))
        stm32_slow_buses(or_one(settings->AHBCLKDivider));
    else if (parts & RCC_CLOCKTYPE_HCLK)
        stm32_divide_clock(0, or_one(settings->AHBCLKDivider));
    if (parts & RCC_CLOCKTYPE_PCLK1)
        stm32_divide_clock(1, or_one(settings->APB1CLKDivider));
    if (parts & (has_one_apb ? RCC_CLOCKTYPE_PCLK1 : RCC_CLOCKTYPE_PCLK2))
        stm32_divide_clock(
            2, or_one(has_one_apb ? settings->APB1CLKDivider : settings->APB2CLKDivider));
    if (parts & RCC_CLOCKTYPE_SYSCLK)
        switch_clock(settings->SYSCLKSource, or_one(settings->SYSCLKDivider));
    follow_with_tick();
    return HAL_OK;
}
