// A Tiva's interrupts, and the handlers that its start-up code names.

#include "support/ports.h"
#include "support/shell.h"

#define NOTES                                                                                      \
    "volatile char seen[9], count;\n#define NOTE(digit) (seen[count++ % 8] = '0' + (digit))\n"
#define SHOW_AT_650_MS                                                                             \
    "hello(); while (lcdsim_uptime_ps() < 650 * LCDSIM_MS) WAIT_US(1000); for (char i = 0; i < "   \
    "count; i++) put(1, seen[i]); return 0; }"

static void write_tiva(const char *handlers, const char *setting_up) {
    write_ported("main.c", TIVA_PORT,
                 FORMAT("%s%s\nint main(void) { " TIVA_OUTPUTS_ON " %s;\n" SHOW_AT_650_MS, NOTES,
                        handlers, setting_up));
}

TEST(a_tivas_key_interrupts_at_the_chosen_edges) {
    // The key is pressed twice.
    static const struct {
        const char *type, *row;
    } cases[] = {{"GPIO_FALLING_EDGE", "Hi00"},
                 {"GPIO_RISING_EDGE", "Hi11"},
                 {"GPIO_BOTH_EDGES", "Hi0101"},
                 {"GPIO_LOW_LEVEL", "Hi00"}};
    write_tiva(
        "void key(void) { GPIOIntClear(GPIO_PORTF_BASE, GPIOIntStatus(GPIO_PORTF_BASE, 1));\n"
        "  NOTE(GPIOPinRead(GPIO_PORTF_BASE, 16) >> 4); }",
        "GPIOPadConfigSet(GPIO_PORTF_BASE, 16, GPIO_STRENGTH_2MA, GPIO_PIN_TYPE_STD_WPU);\n"
        "GPIOIntTypeSet(GPIO_PORTF_BASE, 16, TYPE); GPIOIntRegister(GPIO_PORTF_BASE, key);\n"
        "GPIOIntEnable(GPIO_PORTF_BASE, GPIO_INT_PIN_4)");
    FOR_EACH(one, cases) {
        SUCCEEDS("lcdsim run . --other-pins changing --expect-row 0=%s -- -DTYPE=%s", one->row,
                 one->type);
    }
    ASSERT_HAS(SUCCEEDS("lcdsim run . --other-pins still --expect-row 0=Hi -- -DTYPE=0"),
               "no pin interrupts");
}

TEST(a_tivas_handlers_are_those_of_its_vector_table) {
    const char *const handlers = "void beat(void) { NOTE(1); }\n"
                                 "void key(void) { GPIO_PORTA_ICR_R = 4; NOTE(2); }";
    const char *const setting_up =
        "SysTickPeriodSet(4000000); SysTickIntEnable(); SysTickEnable();\n"
        "GPIO_PORTA_IEV_R = GPIO_PORTA_IM_R = 4; NVIC_EN0_R = 1";
    static const struct {
        const char *path, *before, *entry, *after;
    } forms[] = {
        {"tm4c_startup_ccs.c", "void (*const table[])(void) = {\n", "(void *)%s, // it\n", "};"},
        {"Startup.s", "Size EQU 0x400\n DCD 7\n AREA RESET\n__Vectors", " DCD %s ; it\n\n", " END"},
        {"startup_gcc.S", "table:\n", "\t.word\t%s /* it */\n", ""}};
    write_tiva(handlers, setting_up);
    ASSERT_HAS(EXITS(2, "lcdsim run . --other-pins changing"), "no start-up code in the folder");
    FOR_EACH(form, forms) {
        const char *table = form->before;
        for (int vector = 0; vector < 18; vector++) {
            const char *name = vector == 1    ? "ResetISR"
                               : vector == 15 ? "beat"
                               : vector == 16 ? "key"
                                              : "0";
            const char *mark = strstr(form->entry, "%s");
            table =
                FORMAT("%s%.*s%s%s", table, (int)(mark - form->entry), form->entry, name, mark + 2);
        }
        write_file(form->path, FORMAT("%s%s", table, form->after));
        SUCCEEDS("lcdsim run . --other-pins changing --expect-row 0=Hi2121 && rm %s", form->path);
    }
}

#define SEQUENCER(trigger)                                                                         \
    "ADCSequenceConfigure(ADC0_BASE, 1, " trigger ", 0); ADCSequenceEnable(ADC0_BASE, 1);\n"       \
    "ADCSequenceStepConfigure(ADC0_BASE, 1, 2, ADC_CTL_CH3 | ADC_CTL_IE | ADC_CTL_END);\n"
#define CONVERTED                                                                                  \
    "void ADC0Seq1_Handler(void) { uint32_t results[4] = {7, 7, 7, 7}; ADCIntClear(ADC0_BASE, "    \
    "1);\n"                                                                                        \
    "  NOTE(ADCSequenceDataGet(ADC0_BASE, 1, results) + results[2]); }"
#define UNMASKED "ADCIntEnable(ADC0_BASE, 1); IntEnable(INT_ADC0SS1);\n"

TEST(a_tivas_adc_is_polled_or_interrupts) {
    write_tiva(
        "", SEQUENCER("ADC_TRIGGER_PROCESSOR") "ADCProcessorTrigger(ADC0_BASE, 1);\n"
                                               "while (!ADCIntStatus(ADC0_BASE, 1, false)) {} "
                                               "while (!(ADC0->RIS & 2)) {} NOTE(ADC0_SSFIFO1_R)");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi0"), "the ADC takes no time");
    write_tiva(CONVERTED,
               SEQUENCER("ADC_TRIGGER_PROCESSOR") UNMASKED "ADCProcessorTrigger(ADC0_BASE, 1)");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
    write_tiva(
        CONVERTED, SEQUENCER("ADC_TRIGGER_TIMER") UNMASKED
        "TimerConfigure(TIMER2_BASE, TIMER_CFG_PERIODIC); TimerLoadSet(TIMER2_BASE, TIMER_A, "
        "4000000);\n"
        "TimerControlTrigger(TIMER2_BASE, TIMER_A, true); TimerEnable(TIMER2_BASE, TIMER_A)");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi33");
    write_tiva(CONVERTED, SEQUENCER("ADC_TRIGGER_ALWAYS") UNMASKED);
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "lcdsim never raises");
}

TEST(a_tivas_uart_receives_the_typed_line) {
    write_tiva(
        "void UART1IntHandler(void) { while (UARTCharsAvail(UART1_BASE)) NOTE(UART1->DR - '0'); }",
        "NOTE(UARTCharGet(UART0_BASE) - '0'); UARTCharGet(UART1_BASE);\n"
        "UARTIntEnable(UART1_BASE, UART_INT_RX | UART_INT_RT); IntEnable(INT_UART1)");
    SUCCEEDS("lcdsim run . --other-pins changing --expect-row '0=HiHello'");
    write_tiva("", "NOTE(UARTCharGetNonBlocking(UART0_BASE) == -1)");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi1"), "brings nothing");
    write_tiva("", "UARTIntEnable(UART0_BASE, UART_INT_TX)");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "TXIM is enabled");
}

TEST(a_tivas_open_drain_pin_is_a_warning) {
    write_tiva("", "GPIOPadConfigSet(GPIO_PORTB_BASE, 32, 0, GPIO_PIN_TYPE_OD)");
    ASSERT_HAS(SUCCEEDS("lcdsim run ."), "is open drain");
}

TEST(a_copy_of_freertos_in_any_folder_is_left_out) {
    const char *const files[] = {"OS/FreeRTOS.h", "OS/task.h", "OS/tasks.c"};
    FOR_EACH(path, files) {
        write_file(*path,
                   "// https://www.FreeRTOS.org\n#error for the chip\nvoid vTaskDelay() {}\n");
    }
    write_ported("main.c", TIVA_PORT "#include \"OS/FreeRTOS.h\"\n#include \"OS/task.h\"\n",
                 "void task(void *unused) { vTaskDelay(1); hello(); put(1, '0' + "
                 "portTICK_PERIOD_MS); vTaskDelete(0); }\n"
                 "int main(void) { " TIVA_OUTPUTS_ON
                 " xTaskCreate(task, \"\", 99, 0, 1, 0); vTaskStartScheduler(); }");
    write_file("OS/FreeRTOSConfig.h", "#define configTICK_RATE_HZ ((TickType_t)200)\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi5");
}

TEST(a_tivas_interrupt_that_is_never_raised_is_inconclusive) {
    const char *const cases[] = {"IntEnable(INT_WATCHDOG)", "NVIC_EN0_R = 1 << 8",
                                 "NVIC_EN2_R = 1 << 30", "UARTIntEnable(UART5_BASE, UART_INT_RX)"};
    FOR_EACH(one, cases) {
        write_tiva("", *one);
        ASSERT_HAS(EXITS(3, "lcdsim run ."), "lcdsim never raises");
    }
}

TEST(the_calls_of_a_courses_startup_file_hold_interrupts_off) {
    write_tiva("volatile char ticks; void SysTick_Handler(void) { ticks = 1; }\n"
               "long StartCritical(void); void EndCritical(long);\n",
               "hello(); DisableInterrupts(); SysTickPeriodSet(16000); SysTickIntEnable(); "
               "SysTickEnable();"
               "EndCritical(StartCritical()); WAIT_US(3000); put(1, '0' + ticks);"
               "EnableInterrupts(); WaitForInterrupt(); put(1, '0' + ticks); return 0");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi01");
}

TEST(systick_is_set_up_by_the_names_of_its_bits) {
    write_tiva("", "NVIC_ST_RELOAD_R = NVIC_ST_RELOAD_M; HWREG(NVIC_ST_CURRENT) = 0;\n"
                   "NVIC_ST_CTRL_R = NVIC_ST_CTRL_ENABLE | NVIC_ST_CTRL_CLK_SRC;\n"
                   "WAIT_US(300000); NOTE((NVIC_ST_CURRENT_M - NVIC_ST_CURRENT_R) / 1600000);\n"
                   "NOTE(!(NVIC_ST_CTRL_R & NVIC_ST_CTRL_COUNT))");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi31");
    write_tiva("", "NVIC_ST_CTRL_R = NVIC_ST_CTRL_NONESUCH");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "NVIC_ST_CTRL_NONESUCH");
}

TEST(an_interrupt_that_the_program_asks_for_in_vain_is_named) {
    write_tiva("", "IntPendSet(INT_GPIOF)");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "calls that do nothing: IntPendSet");
}

TEST(the_build_file_of_freertos_names_no_chip_and_a_way_out_to_the_sdk_leads_to_ours) {
    write_ported("main.c", "#include \"../../../ti/include/CMSIS/core_cm4.h\"\n" TIVA_PORT,
                 "int main(void) { " TIVA_OUTPUTS_ON " hello(); for (;;); }");
    write_file("Kernel/CMakeLists.txt",
               "message(\"GCC_ATMEGA323\")\nadd_library(freertos_kernel STATIC)\n");
    const char *report = SUCCEEDS("lcdsim run . --expect-row 0=Hi");
    ASSERT_HAS(report, "platform tiva");
    ASSERT_LACKS(report, "atmega");
}

#define NOTE_TENS_OF_MHZ "NOTE(SysCtlClockGet() / 10000000);"

TEST(the_divider_of_a_tivas_pwm_leaves_its_clock_as_it_is) {
    static const char *const cases[][2] = {{"SYSCTL_SYSDIV_2_5", "Hi88"},
                                           {"SYSCTL_SYSDIV_5", "Hi44"}};
    FOR_EACH(one, cases) {
        write_tiva("", FORMAT("SysCtlClockSet(%s | SYSCTL_USE_PLL);" NOTE_TENS_OF_MHZ
                              "SYSCTL_RCC_R |= SYSCTL_RCC_USEPWMDIV;" NOTE_TENS_OF_MHZ,
                              (*one)[0]));
        SUCCEEDS("lcdsim run . --expect-row 0=%s", (*one)[1]);
    }
    write_tiva("", "SysCtlClockSet(SYSCTL_SYSDIV_16 | SYSCTL_USE_PLL);\n"
                   "SYSCTL_RCC_R = SYSCTL_RCC_R & ~SYSCTL_RCC_SYSDIV_M | 3 << "
                   "SYSCTL_RCC_SYSDIV_S;" NOTE_TENS_OF_MHZ);
    SUCCEEDS("lcdsim run . --expect-row 0=Hi5");
}

TEST(a_tivas_pll_and_its_last_wide_timer_are_set_up_by_the_names_of_their_fields) {
    write_tiva(
        "", "SYSCTL_RCC2_R |= SYSCTL_RCC2_USERCC2 | SYSCTL_RCC2_DIV400;\n"
            "SYSCTL_RCC2_R &= ~(SYSCTL_RCC2_SYSDIV2_M | SYSCTL_RCC2_SYSDIV2LSB);\n"
            "SYSCTL_RCC2_R |= 2 << SYSCTL_RCC2_SYSDIV2_S;\n"
            "while (!(SYSCTL_RIS_R & SYSCTL_RIS_PLLLRIS)); SYSCTL_RCC2_R &= ~SYSCTL_RCC2_BYPASS2;\n"
            "WTIMER5_CFG_R = TIMER_CFG_16_BIT; WTIMER5_TBMR_R = TIMER_TBMR_TBMR_1_SHOT;\n"
            "WTIMER5_TBILR_R = 24000000; WTIMER5_CTL_R |= TIMER_CTL_TBEN;\n"
            "while (!(WTIMER5_RIS_R & TIMER_RIS_TBTORIS));\n"
            "NOTE(lcdsim_uptime_ps() / (100 * LCDSIM_MS))");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
}
