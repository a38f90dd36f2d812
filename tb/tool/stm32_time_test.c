// The calls and constants of ST's libraries that decide how long a wait takes.

#include "support/ports.h"
#include "support/shell.h"

#define PINS                                                                                       \
    "#include <lcdsim.h>\n#include <lcdsim_platform.h>\n"                                          \
    "#define WAIT_US(us) lcdsim_delay_ps(1000000UL * (us))\n"                                      \
    "#define SET_E(l) lcdsim_gpio_configure(101, 1, 1, l)\n"                                       \
    "#define SET_BUS(rs, n) lcdsim_gpio_configure(96, 31, 31, (rs) << 4 | (n))\n"

struct wait {
    const char *setting_up, *waiting;
    unsigned tenths_of_ms; // to the nearest
};

static void assert_lengths(const char *header, const char *above, const struct wait *waits,
                           size_t count) {
    for (const struct wait *wait = waits; wait < waits + count; wait++) {
        write_ported(
            "main.c", FORMAT("#include \"%s\"\n#include <stdio.h>\n%s", header, PINS),
            FORMAT("%s\nint main(void) { hello(); %s;\nuint64_t began = lcdsim_uptime_ps(); %s;\n"
                   "printf(\"took %%d.\\n\", (int)((lcdsim_uptime_ps() - began) / 1e8 + 0.5)); }",
                   above, wait->setting_up, wait->waiting));
        ASSERT_HAS(SUCCEEDS("lcdsim run . --platform stm32"),
                   FORMAT("took %u.", wait->tenths_of_ms));
    }
}

#define AT_8_MHZ "RCC->CFGR = 1; SystemCoreClockUpdate(); "
#define ONE_TICK "while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk)) {}"
#define ONE_UPDATE "TIM2->SR = 0; while (!(TIM2->SR & TIM_SR_UIF)) {}"

TEST(the_hals_delay_counts_systicks_as_the_program_has_set_them) {
    const struct wait waits[] = {
        {"HAL_Init(); " AT_8_MHZ "HAL_SYSTICK_Config(8000); HAL_Delay(0)", "HAL_Delay(2)", 30},
        {"HAL_Init(); " AT_8_MHZ "HAL_SYSTICK_Config(80)", "HAL_Delay(199)", 20},
        {"HAL_Init(); " AT_8_MHZ "HAL_SYSTICK_Config(80)",
         "for (uint32_t at = HAL_GetTick(); HAL_GetTick() - at < 300;) {}", 30},
        {AT_8_MHZ "SysTick_Config(1000); HAL_SYSTICK_CLKSourceConfig(SYSTICK_CLKSOURCE_HCLK_DIV8)",
         ONE_TICK, 10}};
    assert_lengths("stm32f1xx_hal.h", "void SysTick_Handler(void) { HAL_IncTick(); }", waits,
                   COUNT_OF(waits));
    // Here the HAL must have a timer of its own.
    const struct wait apart = {AT_8_MHZ "SysTick_Config(800); WAIT_US(500); HAL_Delay(0)",
                               "HAL_Delay(2)", 30};
    assert_lengths("stm32f1xx_hal.h", "void SysTick_Handler(void) {}", &apart, 1);
}

TEST(the_hals_macros_reach_the_timer) {
#define TIMER AT_8_MHZ "HAL_TIM_Base_Init(&timer); "
    const struct wait waits[] = {
        {TIMER "__HAL_TIM_SetAutoreload(&timer, 299); __HAL_TIM_ENABLE(&timer)", ONE_UPDATE, 3},
        {TIMER
         "__HAL_TIM_PRESCALER(&timer, 15); HAL_TIM_GenerateEvent(&timer, TIM_EVENTSOURCE_UPDATE);"
         "__HAL_TIM_ENABLE(&timer)",
         ONE_UPDATE, 20},
        {TIMER "HAL_TIM_OnePulse_Init(&timer, TIM_OPMODE_SINGLE); __HAL_TIM_ENABLE(&timer)",
         "while (TIM2->CR1 & TIM_CR1_CEN) {}", 10},
        {TIMER "__HAL_TIM_CLEAR_IT(&timer, TIM_IT_UPDATE); __HAL_TIM_ENABLE_IT(&timer, "
               "TIM_IT_UPDATE); __HAL_TIM_ENABLE(&timer)",
         "while (updates < 4) {}", 40},
        {TIMER
         "HAL_TIM_IC_Start_IT(&timer, TIM_CHANNEL_4); __HAL_TIM_ENABLE_IT(&timer, TIM_IT_CC4)",
         ONE_UPDATE, 10}};
    assert_lengths(
        "stm32f1xx_hal.h",
        "TIM_HandleTypeDef timer = {.Instance = TIM2, .Init = {.Prescaler = 7, .Period = 999}};\n"
        "volatile int updates;\nvoid HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *t) { "
        "updates++; }",
        waits, COUNT_OF(waits));
}

TEST(the_spls_and_the_lls_calls_reach_the_timers_and_the_clocks) {
#define COUNTING "TIM_SetAutoreload(TIM2, 7999); TIM_Cmd(TIM2, ENABLE); "
    const struct wait waits[] = {
        {AT_8_MHZ COUNTING "TIM_PrescalerConfig(TIM2, 2, TIM_PSCReloadMode_Immediate)", ONE_UPDATE,
         30},
        {AT_8_MHZ COUNTING "TIM_SelectOnePulseMode(TIM2, TIM_OPMode_Single)",
         "while (LL_TIM_IsEnabledCounter(TIM2)) {}", 10},
        {AT_8_MHZ "RCC_HCLKConfig(RCC_SYSCLK_Div2); " COUNTING, ONE_UPDATE, 20},
        {AT_8_MHZ "RCC_PCLK1Config(RCC_HCLK_Div8); " COUNTING, ONE_UPDATE, 40},
        {AT_8_MHZ COUNTING "LL_TIM_SetPrescaler(TIM2, __LL_TIM_CALC_PSC(8000000, 1600000)); "
                           "LL_TIM_GenerateEvent_UPDATE(TIM2)",
         ONE_UPDATE, 50},
        {AT_8_MHZ "LL_InitTick(8000000, 100000)", "LL_mDelay(99)", 10},
        {AT_8_MHZ "SysTick->LOAD = 1999; SysTick->CTRL = 5 & SysTick_CLKSource_HCLK_Div8", ONE_TICK,
         20}};
    assert_lengths("stm32f10x.h", "void pins(void) { GPIO_SetBits(GPIOA, GPIO_Pin_0); }", waits,
                   COUNT_OF(waits));
}

TEST(a_field_of_no_bearing_leaves_the_rest_of_its_register_alone) {
#define BY_SYSTICK "SysTick->LOAD = 47999; SysTick->CTRL = 5"
    const struct wait waits[] = {
        {"RCC->CFGR = RCC_CFGR_SW_HSE | RCC_CFGR_MCO_SYSCLK | RCC_CFGR_USBPRE;" BY_SYSTICK,
         ONE_TICK, 60},
        {"RCC->CFGR2 = RCC_CFGR2_PREDIV_DIV4; RCC->CFGR = RCC_CFGR_SW_PLL | "
         "RCC_CFGR_PLLSRC_HSE_PREDIV | RCC_CFGR_PLLMUL12;" BY_SYSTICK,
         ONE_TICK, 20},
        {AT_8_MHZ "TIM2->SMCR = TIM_SMCR_TS_0 | TIM_SMCR_OCCS; TIM2->DIER = TIM_DIER_UDE; "
                  "TIM2->ARR = 7999; TIM2->CR1 = 1",
         ONE_UPDATE, 10}};
    assert_lengths("stm32f0xx.h", "", waits, COUNT_OF(waits));
}

TEST(the_spls_name_for_a_ports_clock_is_its_bit_in_the_register) {
    write_ported("main.c",
                 "#include \"stm32f10x.h\"\n#include <lcdsim.h>\n#define WAIT_US(us) "
                 "lcdsim_delay_ns(1000UL * (us))\n"
                 "#define SET_E(l) GPIO_WriteBit(GPIOA, GPIO_Pin_5, l)\n#define SET_BUS(rs, n) "
                 "GPIO_Write(GPIOA, (rs) << 4 | (n))\n",
                 "int main(void) { CLOCK; GPIOA->CRL = 0x333333; hello(); }");
    const char *const run = "lcdsim run . --expect-row 0=Hi -- '-DCLOCK=%s'";
    ASSERT_LACKS(SUCCEEDS(run, "RCC->APB2ENR |= RCC_APB2Periph_GPIOA"), "[peripheral]");
    ASSERT_LACKS(SUCCEEDS(run, "RCC_APB2PeriphClockCmd(4, ENABLE)"), "[peripheral]");
    ASSERT_HAS(
        SUCCEEDS(run, "RCC_APB2PeriphClockCmd(RCC_APB2Periph_AFIO | RCC_APB2Periph_GPIOB, ENABLE)"),
        "[peripheral]");
}

TEST(a_wait_that_ends_only_at_a_counters_extreme_is_not_stepped_over) {
#define AT_REST AT_8_MHZ "WAIT_US(100000); "
    const struct wait waits[] = {
        {AT_REST "TIM2->ARR = 15999; TIM2->CR1 = 1", "while (TIM2->CNT < 15998) {}", 20},
        {AT_REST "TIM2->ARR = 23999; TIM2->CR1 = 1; WAIT_US(1)", "while (TIM2->CNT > 1) {}", 30},
        {AT_REST "SysTick->LOAD = 31999; SysTick->CTRL = 5; WAIT_US(1)",
         "while (SysTick->VAL > 2) {}", 40}};
    assert_lengths("stm32f10x.h", "", waits, COUNT_OF(waits));
}

TEST(a_wait_on_a_centre_aligned_count_is_inconclusive) {
    write_ported(
        "main.c", "#include \"stm32f10x.h\"\n" PINS,
        "int main(void) { hello(); TIM2->CR1 = TIM_CR1_CMS_0 | 1; while (TIM2->CNT < 9) {} }");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "centre-aligned");
}

// The prescaler's phase can cost a wait one count, however it is written, and never two.
TEST(a_wait_of_n_counts_lasts_n_less_one) {
    static const char *const waits[] = {
        "TIM2->CNT = 0; while (TIM2->CNT < N);",
        "TIM2->CNT = 0; unsigned from = TIM2->CNT; while (TIM2->CNT - from < N);",
        "unsigned from = TIM2->CNT; while (TIM2->CNT - from < N);"};
    FOR_EACH(wait, waits) {
        write_ported("main.c", HAL_PORT,
                     FORMAT("int main(void) { " HAL_OUTPUTS_ON " RCC->APB1ENR = 1;\n"
                            "  TIM2->PSC = 1599; TIM2->EGR = 1; TIM2->CR1 = 1; hello();\n"
                            "  nibble(0, 0); nibble(0, 1); %s put(1, '!'); }",
                            *wait));
        SUCCEEDS("lcdsim run . --clock 16MHz -- -DN=17");
        ASSERT_HAS(EXITS(1, "lcdsim run . --clock 16MHz -- -DN=16"), "[busy]");
    }
}

TEST(a_wait_for_a_systick_with_no_reload_value_hangs) {
    write_ported("main.c", HAL_PORT,
                 "int main(void) { RCC->AHB1ENR = 2; GPIOB->MODER = 0x555; hello();\n"
                 "SysTick->LOAD = COUNTS; SysTick->VAL = 0; SysTick->CTRL = 1;\n"
                 "while (!(SysTick->CTRL & 1 << 16)) {} put(1, '!'); }");
    ASSERT_HAS(EXITS(1, "lcdsim run . -- -DCOUNTS=0"), "main.c:9: error: the driver hung waiting");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!' -- -DCOUNTS=1");
}

static void write_ticking(const char *timer, const char *vector, const char *handler) {
    write_ported("main.c", HAL_PORT,
                 FORMAT("void %s_IRQHandler(void) { %s->SR = 0; %s->CR1 = 0; put(1, '!'); }\n"
                        "int main(void) { __HAL_RCC_GPIOB_CLK_ENABLE(); GPIOB->MODER = 0x555;\n"
                        "hello(); %s->ARR = 999; %s->DIER = %s->CR1 = 1; NVIC_EnableIRQ(%s_IRQn);\n"
                        "WAIT_MS(9); }",
                        handler, timer, timer, timer, timer, timer, vector));
}

TEST(every_timer_interrupts_by_the_name_that_its_family_gives_the_vector) {
    static const char *const cases[][3] = {
        {"stm32f407", "TIM8", "TIM8_UP_TIM13"},   {"stm32f407", "TIM9", "TIM1_BRK_TIM9"},
        {"stm32f407", "TIM10", "TIM1_UP_TIM10"},  {"stm32f407", "TIM11", "TIM1_TRG_COM_TIM11"},
        {"stm32f407", "TIM12", "TIM8_BRK_TIM12"}, {"stm32f407", "TIM14", "TIM8_TRG_COM_TIM14"},
        {"stm32l476", "TIM15", "TIM1_BRK_TIM15"}, {"stm32f334", "TIM7", "TIM7_DAC2"},
        {"stm32g0b1", "TIM4", "TIM3_TIM4"},       {"stm32l053", "TIM21", "TIM21"}};
    FOR_EACH(one, cases) {
        write_ticking((*one)[1], (*one)[2], (*one)[2]);
        SUCCEEDS("lcdsim run . --mcu %s --expect-row '0=Hi!'", (*one)[0]);
    }
}

TEST(a_timer_that_interrupts_with_no_handler_is_no_pass) {
    write_ticking("TIM10", "TIM1_UP_TIM10", "Timer10");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "whose handler lcdsim has not found");
}

// The program prints the clock that it finds after `steps`.
static void assert_clock(const char *chip, const char *steps, unsigned khz) {
    suite_context = FORMAT("%s: %s", chip, steps);
    write_ported(
        "main.c", FORMAT("#include \"%.7sxx_hal.h\"\n#include <stdio.h>\n%s", chip, PINS),
        FORMAT("#define START(name) RCC->CR |= RCC_CR_##name##ON; "
               "while (!(RCC->CR & RCC_CR_##name##RDY));\n"
               "#define TAKE(name) MODIFY_REG(RCC->CFGR, RCC_CFGR_SW, RCC_CFGR_SW_##name); "
               "while ((RCC->CFGR & RCC_CFGR_SWS) != RCC_CFGR_SWS_##name);\n"
               "int main(void) { hello(); %s; SystemCoreClockUpdate();\n"
               "  printf(\"at %%d kHz\\n\", (int)(SystemCoreClock / 1000)); }",
               steps));
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu %s", chip), FORMAT("at %u kHz", khz));
}

TEST(each_familys_clock_follows_its_registers) {
    assert_clock("stm32l476", "RCC->CR |= RCC_CR_MSIRANGE_11", 4000);
    assert_clock("stm32l476",
                 "MODIFY_REG(RCC->CR, RCC_CR_MSIRANGE, RCC_CR_MSIRANGE_11 | RCC_CR_MSIRGSEL)",
                 48000);
    assert_clock("stm32l476",
                 "START(HSI) RCC->PLLCFGR = RCC_PLLCFGR_PLLSRC_HSI | RCC_PLLCFGR_PLLM_0 |\n"
                 "20 << RCC_PLLCFGR_PLLN_Pos; START(PLL) TAKE(PLL)",
                 80000);
    assert_clock("stm32g431", "RCC->PLLCFGR = 2 | 3 << 4 | 85 << 8; START(PLL) TAKE(PLL)", 170000);
    assert_clock("stm32g071", "RCC->PLLCFGR = 2 | 8 << 8 | RCC_PLLCFGR_PLLR_0; TAKE(PLLRCLK)",
                 64000);
    assert_clock("stm32c031", "RCC->CR &= ~RCC_CR_HSIDIV", 48000);
    assert_clock("stm32l073", "MODIFY_REG(RCC->ICSCR, RCC_ICSCR_MSIRANGE, RCC_ICSCR_MSIRANGE_6)",
                 4194);
    assert_clock("stm32l073", "START(HSI) TAKE(HSI) RCC->CFGR |= RCC_CFGR_HPRE_DIV2", 8000);
    assert_clock(
        "stm32l152",
        "START(HSI) RCC->CFGR |= RCC_CFGR_PLLMUL6 | RCC_CFGR_PLLDIV3; START(PLL) TAKE(PLL)", 32000);
    assert_clock("stm32f303",
                 "RCC->CFGR |= RCC_CFGR_PLLSRC_HSI_PREDIV | RCC_CFGR_PLLMUL9; TAKE(PLL)", 72000);
}

TEST(a_write_to_another_field_leaves_the_clock_that_the_hal_has_set) {
    assert_clock("stm32f103",
                 "RCC_OscInitTypeDef wanted = {.PLL = {.PLLState = RCC_PLL_ON,\n"
                 "  .PLLSource = RCC_PLLSOURCE_HSE, .PLLMUL = RCC_PLL_MUL9}};\n"
                 "RCC_ClkInitTypeDef tree = {.SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK};\n"
                 "HAL_RCC_OscConfig(&wanted); HAL_RCC_ClockConfig(&tree, 0);\n"
                 "RCC->CFGR |= RCC_CFGR_ADCPRE_DIV6",
                 72000);
}

#define OSCILLATORS(...) "HAL_RCC_OscConfig(&(RCC_OscInitTypeDef){" #__VA_ARGS__ "});\n"
#define PLL_FROM(source, ...)                                                                      \
    OSCILLATORS(.PLL = {.PLLState = RCC_PLL_ON, .PLLSource = RCC_PLLSOURCE_##source, __VA_ARGS__})
#define RUN_ON(source)                                                                             \
    "HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){.SYSCLKSource = RCC_SYSCLKSOURCE_" #source "}, 0);"

TEST(the_hal_takes_each_familys_sources_and_dividers) {
    assert_clock("stm32f072", RUN_ON(HSI48), 48000);
    assert_clock("stm32f072", PLL_FROM(HSI48, .PREDIV = 3, .PLLMUL = 2) RUN_ON(PLLCLK), 32000);
    assert_clock("stm32f303re", PLL_FROM(HSI, .PREDIV = 1, .PLLMUL = 9) RUN_ON(PLLCLK), 72000);
    assert_clock("stm32f303k8", PLL_FROM(HSI, .PREDIV = 1, .PLLMUL = 9) RUN_ON(PLLCLK), 36000);
    assert_clock("stm32f030", PLL_FROM(HSI, .PLLMUL = 12) RUN_ON(PLLCLK), 48000);
    assert_clock("stm32f446",
                 PLL_FROM(HSI, .PLLM = 8, .PLLN = 180, .PLLP = 8, .PLLR = 2) RUN_ON(PLLRCLK),
                 180000);
    assert_clock("stm32f411", PLL_FROM(HSE, .PLLM = 25, .PLLN = 192, .PLLP = 2) RUN_ON(PLLCLK),
                 96000);
    assert_clock(
        "stm32h743",
        PLL_FROM(
            HSI, .PLLM = 4, .PLLN = 60,
            .PLLP =
                2) "HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){.SYSCLKSource = "
                   "RCC_SYSCLKSOURCE_PLLCLK,\n"
                   "  .AHBCLKDivider = 2}, 0); if (HAL_RCC_GetHCLKFreq() != 240000000) return 1",
        480000);
}

TEST(each_of_the_hals_two_calls_sets_only_the_parts_that_it_is_asked_to) {
    assert_clock("stm32l476",
                 OSCILLATORS(.OscillatorType = RCC_OSCILLATORTYPE_MSI, .MSIClockRange = 11), 48000);
    assert_clock("stm32l476", OSCILLATORS(.OscillatorType = RCC_OSCILLATORTYPE_LSE) RUN_ON(MSI),
                 4000);
    assert_clock("stm32c031", OSCILLATORS(.OscillatorType = RCC_OSCILLATORTYPE_HSI, .HSIDiv = 1),
                 48000);
    assert_clock("stm32f072",
                 RUN_ON(HSI48) "HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){\n"
                               "  .ClockType = RCC_CLOCKTYPE_PCLK1, .APB1CLKDivider = 2}, 0)",
                 48000);
}

// 64,000 cycles are 4 ms at the clock of reset, and too few for a Clear above 42 MHz.
TEST(a_clock_that_a_call_changes_by_factors_that_are_not_followed_is_no_pass) {
    static const char *const calls[] = {
        "LL_RCC_SetSysClkSource(LL_RCC_SYS_CLKSOURCE_PLL)", "LL_PLL_ConfigSystemClock_HSI(0, 0)",
        "__HAL_RCC_SYSCLK_CONFIG(RCC_SYSCLKSOURCE_PLLCLK)",
        "RCC_AHB1PeriphClockCmd(RCC_AHB1Periph_GPIOG, ENABLE)", // its start-up code has
        ""};
    FOR_EACH(call, calls) {
        write_ported(
            "main.c", "#include \"stm32f4xx_hal.h\"\n" PINS,
            FORMAT("int main(void) { %s; hello(); put(0, 1); SysTick_Config(64000);\n" ONE_TICK
                   "put(1, '!'); }",
                   *call));
        const char *report = EXITS(**call != '\0', "lcdsim run .");
        assert_int_equal(strstr(report, "[busy]") != NULL, **call != '\0');
    }
}

#define COUNTS_MICROSECONDS "TIM2->PSC = 15; TIM2->ARR = 99; TIM2->EGR = 1; "

TEST(a_preloaded_period_counts_only_from_the_next_update) {
    const struct wait waits[] = {
        {COUNTS_MICROSECONDS "TIM2->ARR = 999; TIM2->CR1 = 1", ONE_UPDATE, 10},
        {COUNTS_MICROSECONDS "TIM2->CR1 = 0x80; TIM2->ARR = 999; TIM2->CR1 |= 1", ONE_UPDATE, 1},
        {COUNTS_MICROSECONDS "TIM2->CR1 = 0x80; TIM2->ARR = 999; TIM2->CR1 |= 1",
         ONE_UPDATE ONE_UPDATE, 11},
        {"HAL_TIM_Base_Init(&timer); __HAL_TIM_SET_AUTORELOAD(&timer, 999); "
         "HAL_TIM_Base_Start(&timer)",
         ONE_UPDATE, 1}};
    assert_lengths("stm32f4xx_hal.h",
                   "TIM_HandleTypeDef timer = {TIM2, {.Prescaler = 15, .Period = 99,\n"
                   "  .AutoReloadPreload = TIM_AUTORELOAD_PRELOAD_ENABLE}};",
                   waits, COUNT_OF(waits));
}

TEST(the_hals_tick_quickens_with_a_clock_that_is_raised_behind_its_back) {
#define TEN_TIMES_AS_FAST "HAL_Init(); RCC->PLLCFGR = 8 | 160 << 6; RCC->CFGR = RCC_CFGR_SW_PLL; "
    const struct wait waits[] = {{TEN_TIMES_AS_FAST "HAL_Delay(0)", "HAL_Delay(19)", 20},
                                 {TEN_TIMES_AS_FAST
                                  "SystemCoreClockUpdate(); HAL_InitTick(0); HAL_Delay(0)",
                                  "HAL_Delay(19)", 200}};
    assert_lengths("stm32f4xx_hal.h", "", waits, COUNT_OF(waits));
}

TEST(a_timer_has_the_width_and_the_clock_of_its_family) {
#define STARTED(timer) #timer "->EGR = 1; " #timer "->SR = 0; " #timer "->CR1 = 1"
    const struct wait narrow = {
        "RCC->CFGR = 1; TIM2->PSC = 15; TIM2->ARR = 0x10000 + 999; " STARTED(TIM2), ONE_UPDATE, 10};
    assert_lengths("stm32l0xx_hal.h", "", &narrow, 1);
    const struct wait undivided = {"RCC->CFGR = RCC_CFGR_PPRE1_DIV4;\n"
                                   "__HAL_RCC_TIMCLKPRESCALER(RCC_TIMPRES_ACTIVATED);\n"
                                   "TIM2->PSC = 15; TIM2->ARR = 999; " STARTED(TIM2),
                                   ONE_UPDATE, 10};
    assert_lengths("stm32f4xx_hal.h", "", &undivided, 1);
    const struct wait doubled = {
        "int source = RCC_TIM1CLK_PLLCLK; TIM1->PSC = 15; TIM1->ARR = 999; " STARTED(TIM1),
        "while (!(TIM1->SR & TIM_SR_UIF)) {}", 10};
    assert_lengths("stm32f3xx_hal.h", "", &doubled, 1);
    const struct wait by_number = {
        "RCC->CFGR = RCC_CFGR_PPRE1_DIV4; TIM2->PSC = 15; TIM2->ARR = 999;\n" STARTED(
            TIM2) "; RCC->DCKCFGR = 1 << 24",
        ONE_UPDATE, 10};
    assert_lengths("stm32f4xx_hal.h", "", &by_number, 1);
    const struct wait doubled_by_number = {
        "RCC->CFGR3 = 1 << 24; TIM2->PSC = 15; TIM2->ARR = 999; " STARTED(TIM2), ONE_UPDATE, 10};
    assert_lengths("stm32f3xx_hal.h", "", &doubled_by_number, 1);
}
