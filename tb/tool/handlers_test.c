// Handlers: those that do not compile, and calls that do not work in one or before a core starts.

#include "support/ports.h"
#include "support/shell.h"

#define KEYS "lcdsim run . --until 400ms --other-pins changing "

TEST(wire_hangs_on_an_avr_while_interrupts_are_off) {
    write_ported(
        "sketch.ino", "#include <Wire.h>\n" ANY_PINS,
        "void ask() { Wire.beginTransmission(0x68); Wire.endTransmission(); }\n"
        "void setup() { Wire.begin(); hello(); attachInterrupt(0, [] { KEY; }, RISING); }\n"
        "void loop() { TURN; delay(9); }");
    ASSERT_HAS(EXITS(1, KEYS "-- '-DKEY=ask()' -DTURN"), "Wire hangs while interrupts are off");
    ASSERT_HAS(EXITS(1, KEYS "-- -DKEY '-DTURN=noInterrupts(); ask()'"), "Wire hangs");
    SUCCEEDS(KEYS "-- '-DKEY=interrupts(); ask()' '-DTURN=ask()'");
    ASSERT_HAS(EXITS(3, "lcdsim run . --until 400ms -- '-DKEY=ask()' -DTURN"), "Wire hangs");
    ASSERT_HAS(EXITS(1, KEYS "--mcu esp32 -- '-DKEY=ask()' -DTURN"), "an ESP32 cannot wait");
    SUCCEEDS(KEYS "--mcu esp8266 -- '-DKEY=ask()' -DTURN");
    SUCCEEDS("echo 'ISR(TIMER1_OVF_vect) { OVERFLOW; }' >> sketch.ino");
    SUCCEEDS(KEYS "-- '-DKEY=sei(); ask()' '-DTURN=TIMSK1 = 1' '-DOVERFLOW=sei(); ask()'");
    ASSERT_HAS(EXITS(1, KEYS "-- -DKEY '-DTURN=TIMSK1 = 1' '-DOVERFLOW=ask()'"), "Wire hangs");
    ASSERT_HAS(EXITS(1, KEYS "-- '-DKEY=ask()' -DTURN -DOVERFLOW"), "Wire hangs");
}

TEST(a_sketchs_delay_does_not_wait_in_a_handler) {
    write_ported("sketch.ino", ANY_PINS,
                 "void key() { put(0, 1); WAIT; put(1, '!'); }\nvoid loop() {}\n"
                 "void setup() { hello(); attachInterrupt(0, key, RISING); }");
    const char *report = EXITS(1, KEYS "-- '-DWAIT=delay(5)'");
    ASSERT_HAS(report, "[busy]");
    ASSERT_HAS(report, "delay() was called while interrupts were off");
    ASSERT_HAS(EXITS(1, KEYS "--mcu esp32 -- '-DWAIT=delay(5)'"), "an ESP32 does not wait");
    SUCCEEDS(KEYS "--expect-row '0=!' -- '-DWAIT=delayMicroseconds(5000)'");
    SUCCEEDS(KEYS "--expect-row '0=!' -- '-DWAIT=interrupts(); delay(5)'");
}

TEST(an_avrs_delay_hangs_in_a_global_constructor) {
    write_ported("sketch.ino", ANY_PINS,
                 "struct Screen { Screen() { delay(50); } } screen;\n"
                 "void setup() { hello(); }\nvoid loop() {}");
    ASSERT_HAS(EXITS(1, "lcdsim run . --pins rs=100,e=101,d4=96,d5=97,d6=98,d7=99"),
               "delay() hangs in a global object's constructor");
    ASSERT_HAS(EXITS(3, "lcdsim run sketch.ino --pins rs=100,e=101,d4=96,d5=97,d6=98,d7=99"),
               "delay() hangs in a global object's constructor");
    SUCCEEDS("echo 'int main() { setup(); }' >> sketch.ino && lcdsim run . --expect-row 0=Hi");
}

TEST(hal_delay_in_a_handler_needs_a_tick_of_higher_priority) {
    static const struct {
        const char *tick, *timer;
        int status;
        const char *words;
    } projects[] = {{"15U /*!< lowest */", "0", 1, "HAL_Delay() hangs in this handler"},
                    {"((uint32_t)0x0FU)", "15", 1, "HAL_Delay() hangs in this handler"},
                    {"((uint32_t)0U)", "1", 0, "PASS"},
                    {"0U", "LOW", 3, "the sources do not tell"},
                    {"HIGH", "0", 1, "HAL_Delay() hangs in this handler"}};
    write_ported("main.c", "#include \"stm32f4xx_hal.h\"\n" ANY_PINS,
                 "TIM_HandleTypeDef timer = {TIM2, {15999, .Period = 99}};\n"
                 "void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *t) { HAL_Delay(1); }\n"
                 "int main(void) { HAL_Init(); hello(); HAL_TIM_Base_Init(&timer);\n"
                 "HAL_TIM_Base_Start_IT(&timer); for (;;) HAL_Delay(9); }");
    FOR_EACH(one, projects) {
        write_file("stm32f4xx_hal_conf.h", FORMAT("#define  TICK_INT_PRIORITY  %s\n", one->tick));
        write_file("stm32f4xx_hal_msp.c", FORMAT("HAL_NVIC_SetPriority(TIM3_IRQn, 0, 0);\n"
                                                 "HAL_NVIC_SetPriority(TIM2_IRQn, %s, 0);\n",
                                                 one->timer));
        ASSERT_HAS(EXITS(one->status, "lcdsim run . --until 400ms"), one->words);
    }
}

TEST(priorities_that_are_open_do_not_let_hal_delay_pass_in_a_handler) {
    static const struct {
        const char *more;
        int status;
    } projects[] = {
        {"", 0},
        {"HAL_NVIC_SetPriority(SysTick_IRQn, 15, 0);", 3},
        {"HAL_InitTick(15);", 3},
        {"HAL_NVIC_SetPriorityGrouping(NVIC_PRIORITYGROUP_2);", 0},
        {"HAL_NVIC_SetPriorityGrouping(NVIC_PRIORITYGROUP_1);", 3},
        {"HAL_NVIC_EnableIRQ(ADC1_2_IRQn);", 0},
        {"HAL_NVIC_EnableIRQ(ADC3_IRQn);", 3},
        {"HAL_NVIC_SetPriority(DMA2_Stream0_IRQn, 1, 0);", 0},
        {"HAL_NVIC_SetPriority(DMA2_Stream0_IRQn, 0, 0);", 3},
    };
    write_ported("main.c", "#include \"stm32f4xx_hal.h\"\n" ANY_PINS,
                 "ADC_HandleTypeDef adc;\nuint32_t reading;\n"
                 "void HAL_ADC_ConvCpltCallback(ADC_HandleTypeDef *own) { HAL_Delay(1); }\n"
                 "int main(void) { HAL_Init(); hello();\n"
                 "HAL_ADC_Start_DMA(&adc, &reading, 1); HAL_Delay(9); }");
    FOR_EACH(one, projects) {
        write_file("stm32f4xx_hal_msp.c", FORMAT("HAL_NVIC_SetPriority(SysTick_IRQn, 0, 0);\n"
                                                 "HAL_NVIC_SetPriority(ADC1_2_IRQn, 2, 0);\n%s\n",
                                                 one->more));
        EXITS(one->status, "lcdsim run .");
    }
}

TEST(hal_delay_in_a_critical_section_is_inconclusive) {
    write_ported("main.c", "#include \"stm32f4xx_hal.h\"\n#include \"FreeRTOS.h\"\n" ANY_PINS,
                 "int main(void) { HAL_Init(); hello(); taskENTER_CRITICAL(); BEFORE;\n"
                 "HAL_Delay(1); }");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- -DBEFORE"), "HAL_Delay() is called in a critical section");
    SUCCEEDS("lcdsim run . -- '-DBEFORE=taskEXIT_CRITICAL()'");
}

TEST(hal_delay_watches_a_programs_own_tick) {
    write_ported("main.c", "#include \"stm32f4xx_hal.h\"\n#define WAIT_MS HAL_Delay\n" ANY_PINS,
                 "uint32_t HAL_GetTick(void) { return lcdsim_ticks(TICK_NS); }\n"
                 "int main(void) { HAL_Init(); hello(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi -- -DTICK_NS=1000000");
    ASSERT_HAS(EXITS(1, "lcdsim run . -- -DTICK_NS=1000"), "[power-on]");
}

TEST(a_picos_sleep_never_ends_in_a_handler) {
    write_ported("main.c", "#include \"pico/stdlib.h\"\n" ANY_PINS,
                 "bool tick(repeating_timer_t *t) { WAIT; return true; }\n"
                 "int main(void) { repeating_timer_t t; hello();\n"
                 "add_repeating_timer_ms(50, tick, NULL, &t); sleep_ms(200); }");
    ASSERT_HAS(EXITS(1, "lcdsim run . -- '-DWAIT=sleep_us(600)'"), "never ends, or panics");
    ASSERT_HAS(SUCCEEDS("lcdsim run . -- '-DWAIT=sleep_us(2)'"), "panics in a debug build");
    ASSERT_HAS(SUCCEEDS("lcdsim run . -- '-DWAIT=busy_wait_us(600)'"), "no findings");
}

TEST(a_tasks_delay_does_not_wait_in_a_critical_section) {
    write_ported("main.c", "#include \"freertos/FreeRTOS.h\"\n" ANY_PINS,
                 "void app_main(void) { hello(); taskENTER_CRITICAL(0); put(0, 1); BEFORE;\n"
                 "vTaskDelay(2); put(1, '!'); }");
    const char *report = EXITS(1, "lcdsim run . -- -DBEFORE");
    ASSERT_HAS(report, "where it does not wait");
    ASSERT_HAS(report, "[busy]");
    SUCCEEDS("lcdsim run . --expect-row '0=!' -- '-DBEFORE=taskEXIT_CRITICAL(0)'");
}

TEST(a_handler_may_bear_the_arm_compilers_attribute) {
    write_ported("main.c", "#include \"stm32f1xx.h\"\n" ANY_PINS,
                 "volatile int ticks;\n__attribute__((used, interrupt(\"IRQ\"))) void "
                 "SysTick_Handler(void) { ticks++; }\n"
                 "int main(void) { SysTick_Config(8000); while (ticks < 3); hello(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

TEST(an_avrs_handler_that_does_not_compile_stops_the_run_however_it_is_written) {
    static const char *const heads[] = {"ISR(TIMER1_OVF_vect)", "SIGNAL(TIMER1_OVF_vect)",
                                        "void __vector_13(void)"};
    write_ported("main.c", AVR_PORT, "int main(void) { DDRB = 63; hello(); }");
    FOR_EACH(head, heads) {
        suite_context = *head;
        write_file("timer.c", FORMAT("#include <avr/interrupt.h>\n%s { nonesuch++; }\n", *head));
        ASSERT_HAS(EXITS(2, "lcdsim run ."), "timer.c does not compile");
    }
    write_file("timer.c", "int SIGNAL = nonesuch, __vector_table[2];\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run ."), "they do not compile: timer.c");
}

TEST(mikrocs_handler_of_low_priority_runs_or_stops_the_run) {
    write_file("a.mcppi", "[DEVICE]\nName=P18F4550\nClock=4000000\n");
    write_ported(
        "main.c",
        "sbit LCD_EN at LATD3_bit;\n#define WAIT_US delay_us\n#define SET_E(l) (LCD_EN = l)\n"
        "#define SET_BUS(rs, n) (LATD = (n) << 4 | (rs) << 2)\n",
        "volatile char wraps;\nvoid main() { TRISD = 0; hello(); T1CON = 1; TMR1IE_bit = 1;\n"
        "PEIE_bit = 1; GIE_bit = 1; delay_ms(140); put(1, '0' + wraps); }");
    write_file("timer.c", "extern volatile char wraps;\n"
                          "void interrupt_low() { TMR1IF_bit = 0; wraps++; }\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi2");
    write_file("timer.c", "void interrupt_low() { nonesuch++; }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "timer.c does not compile");
}

// The handler lowers E itself, so main has no further change to make.
TEST(a_handler_that_breaks_into_mains_last_pulse_is_warned_of) {
    write_ported(
        "main.c", AVR_PORT,
        "ISR(TIMER0_OVF_vect) { TIMSK0 = 0; SET_E(0); WAIT_US(70); put(1, '!'); }\n"
        "int main(void) { DDRB = 63; hello(); nibble(1, 4); SET_BUS(1, 1); WAIT_US(3); SET_E(1);\n"
        "  TCCR0B = 1; TIMSK0 = 1; sei(); WAIT_US(500); SET_E(0); }");
    ASSERT_HAS(EXITS(1, "lcdsim run . --strict"), "an interrupt writes inside a transfer");
}
