// Integers that are narrower on the chip than on the host.

#include "support/shell.h"

#include <stdio.h>

#define AVR                                                                                        \
    "#define F_CPU 8000000UL\n#include <avr/io.h>\n#include <util/delay.h>\n"                      \
    "#define SET_E(l) (l ? (PORTB |= 32) : (PORTB &= ~32))\n"                                      \
    "#define SET_BUS(rs, n) (PORTB = (rs) << 4 | (n))\n#define WAIT_US _delay_us\n"                \
    "#define THOUSAND (1000)\n"
#define AVR_RUN "lcdsim run wait.c --pins rs=PB4,e=PB5,d4=PB0,d5=PB1,d6=PB2,d7=PB3"

#define STM32                                                                                      \
    "#include <stm32f4xx.h>\n#define SET_E(l) (GPIOB->BSRR = l ? 2 : 2 << 16)\n"                   \
    "#define SET_BUS(rs, n) (GPIOB->ODR = rs | (n) << 12)\n#define WAIT_US wait\n"
#define STM32_RUN                                                                                  \
    "lcdsim run wait.c --clock 16MHz --pins rs=PB0,e=PB1,d4=PB12,d5=PB13,d6=PB14,d7=PB15"

// The wait at power-on is asked for as 66 ms, of which 16 bits leave 464 us.
static void write_avr(const char *parameter, const char *microseconds) {
    char above[1000];
    snprintf(above, sizeof above,
             AVR "static void wait(%s ms) { _delay_us(%s); }\n"
                 "#define WAIT_MS(ms) (ms == 50 ? wait(66) : _delay_ms(ms))",
             parameter, microseconds);
    write_ported("wait.c", above, "int main(void) { DDRB = 63; hello(); }");
}

static void write_stm32(const char *parameter, const char *cycles, const char *more) {
    char above[1000];
    snprintf(above, sizeof above,
             STM32 "static void wait(%s us) { uint32_t start = DWT->CYCCNT, cycles = %s; %s\n"
                   "  while (DWT->CYCCNT - start < cycles); }",
             parameter, cycles, more);
    write_ported("wait.c", above,
                 "int main(void) { CoreDebug->DEMCR |= 1 << 24; DWT->CTRL |= 1;\n"
                 "  RCC->AHB1ENR |= 2; GPIOB->MODER = 0x55000005; hello(); }");
}

TEST(a_wait_whose_product_outgrows_16_bits_is_no_pass) {
    static const char *const cases[][2] = {{"unsigned", "ms * 1000"},
                                           {"uint8_t", "THOUSAND * ms"},
                                           {"uint16_t", "ms * 10 * 100u"},
                                           {"int", "1 + 66 * 1000"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_avr(cases[i][0], cases[i][1]);
        ASSERT_HAS(EXITS(3, AVR_RUN), "as in `ms * 1000L`");
    }
}

TEST(a_product_with_one_wider_side_keeps_its_value) {
    static const char *const cases[][2] = {{"unsigned", "ms * 1000L"},
                                           {"unsigned", "(unsigned long)ms * 1000"},
                                           {"unsigned", "1000 * (uint32_t)ms"},
                                           {"long int", "ms * 1000"},
                                           {"unsigned", "ms * 1e3"},
                                           {"float", "ms * 1000"},
                                           {"uint8_t", "ms * 40000 / 40"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_avr(cases[i][0], cases[i][1]);
        ASSERT_LACKS(EXITS(0, AVR_RUN), "a long");
    }
}

TEST(a_wait_whose_product_outgrows_32_bits_is_no_pass) {
    write_avr("unsigned long", "ms * 1000 * F_CPU / F_CPU");
    ASSERT_HAS(EXITS(3, AVR_RUN), "outgrows 32 bits");
    write_stm32("uint32_t", "us * 16000000UL / 1000000UL", "");
    ASSERT_HAS(EXITS(3, STM32_RUN), "divide before you multiply");
    write_stm32("unsigned long", "us * SystemCoreClock / 1000000", "");
    ASSERT_HAS(EXITS(3, STM32_RUN), "where a long has 32 bits");
    write_stm32("unsigned long", "us * (16000000UL / 1000000UL)", "");
    ASSERT_LACKS(EXITS(0, STM32_RUN), "a long");
    write_stm32("uint64_t", "us * 16000000UL / 1000000ULL", "");
    ASSERT_LACKS(EXITS(0, STM32_RUN), "a long");
}

TEST(a_pointer_kept_in_a_long_leaves_the_width_untried_and_so_is_no_pass) {
    write_stm32("unsigned", "us * 16", "long at = (long)&cycles; ++*(volatile uint32_t *)at;");
    ASSERT_HAS(EXITS(3, STM32_RUN), "a long has 64 bits");
    SUCCEEDS("sed -i 's/long at = (long)/long unused; uintptr_t at = (uintptr_t)/' wait.c "
             "&& " STM32_RUN);
}

TEST(a_function_that_the_platform_declares_with_a_long_may_be_the_programs_own) {
    write_ported("main.c",
                 "#include <xc.h>\n#include <libpic30.h>\n#define WAIT_US __delay_us\n"
                 "void __delay_us(unsigned long us) { __delay32(16 * us); }\n"
                 "#define SET_E(l) (LATBbits.LATB1 = (l))\n"
                 "#define SET_BUS(rs, n) (LATB = (n) << 4 | (rs))\n",
                 "int main(void) { TRISB = 0; hello(); }");
    ASSERT_LACKS(EXITS(0, "lcdsim run main.c --platform pic24 --clock 16MHz --pins "
                          "rs=RB0,e=RB1,d4=RB4,d5=RB5,d6=RB6,d7=RB7"),
                 "a long");
}

TEST(code_that_needs_the_hosts_long_keeps_it) {
    write_stm32("unsigned", "us * UINT64_C(16000000) / 1000000UL", "");
    ASSERT_LACKS(EXITS(0, STM32_RUN), "a long");
    write_ported("wait.c",
                 AVR "#include <lcdsim_platform.h>\n"
                     "#define WAIT_MS(ms) lcdsim_delay_ps(1000000UL * (1000 * (ms)))",
                 "int main(void) { DDRB = 63; hello(); }");
    ASSERT_LACKS(EXITS(0, AVR_RUN), "a long");
}

TEST(code_for_the_host_elsewhere_or_a_long_in_a_flag_hides_no_overflow) {
    write_stm32("uint32_t", "us * 16000000UL / 1000000UL", "(void)UINT64_C(1); /* lcdsim_x */");
    ASSERT_HAS(EXITS(3, STM32_RUN), "divide before you multiply");
    write_stm32("uint32_t", "us * HZ / 1000000", "");
    ASSERT_HAS(EXITS(3, STM32_RUN " -- -DHZ=16000000UL"), "divide before you multiply");
}
