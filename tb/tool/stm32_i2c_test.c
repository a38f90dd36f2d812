// Both kinds of I2C master in STM32s, by their registers and through the LL drivers.

#include "support/ports.h"
#include "support/shell.h"

// `body` is that of a function which sends `count` `bytes` to the 7-bit address `to`.
static const char *run_with(int status, const char *family, const char *set_up, const char *body) {
    write_file(
        "main.c",
        FORMAT("#include <stm32%sxx.h>\n#include <lcdsim.h>\n"
               "static int I2C_WRITE(unsigned to, const uint8_t *bytes, int count) {\n%s\n}\n"
               "#define WAIT_US(us) lcdsim_delay_ns(1000ULL * (us))\n#define SHIFT_OUT(b)\n"
               "#include \"tb/platforms/backpacks.c\"\n"
               "int main(void) { %s\nreturn greet(); }\n",
               family, body, set_up));
    return EXITS(
        status, "lcdsim run --strict --platform stm32 --clock 8MHz --wiring mcp23008 --i2c-address "
                "0x21 --expect-row '0=Hello, backpack' main.c " DRIVER_CORE
                " -- -I\"$ROOT\" -DCHIP=MCP23008");
}

#define AT_100_KHZ "I2C1->TIMINGR = 0x2000090E; I2C1->CR1 = I2C_CR1_PE;"
#define BEGIN "I2C1->CR2 = to << 1 | count << 16 | I2C_CR2_AUTOEND | I2C_CR2_START;\n"
#define END                                                                                        \
    "while (!(I2C1->ISR & I2C_ISR_STOPF));\nint answered = !(I2C1->ISR & I2C_ISR_NACKF);\n"        \
    "I2C1->ICR = I2C_ICR_STOPCF | I2C_ICR_NACKCF; I2C1->ISR = I2C_ISR_TXE; return answered;"

TEST(a_counting_master_asks_for_each_byte_and_ends_by_itself) {
    run_with(0, "f0", AT_100_KHZ,
             BEGIN "while (count--) { while (!(I2C1->ISR & (I2C_ISR_TXIS | I2C_ISR_NACKF)));\n"
                   "if (I2C1->ISR & I2C_ISR_NACKF) break; I2C1->TXDR = *bytes++; }\n" END);
}

TEST(a_master_that_is_never_enabled_cannot_work) {
    ASSERT_HAS(run_with(1, "f0", "I2C1->TIMINGR = 0x2000090E;", BEGIN "return 0;"), "not enabled");
    ASSERT_HAS(run_with(1, "f1", "", "I2C1->CR1 = I2C_CR1_START; return 0;"), "not enabled");
}

TEST(a_byte_that_is_written_to_a_full_register_is_lost) {
    ASSERT_HAS(run_with(1, "f0", AT_100_KHZ,
                        BEGIN "while (count--) I2C1->TXDR = *bytes++;\n"
                              "lcdsim_delay_ns(1000000); return 1;"),
               "written while it is full");
}

TEST(a_counting_master_reloads_restarts_and_reads) {
    run_with(0, "l4", "LL_I2C_InitTypeDef use = {.Timing = 0x2000090E}; LL_I2C_Init(I2C1, &use);",
             "if (to != 0x21) return 0;\n"
             "for (int i = 0; i < count; i++) {\n"
             "  LL_I2C_HandleTransfer(I2C1, to << 1, LL_I2C_ADDRSLAVE_7BIT, 1,\n"
             "    i + 1 < count ? LL_I2C_MODE_RELOAD : LL_I2C_MODE_SOFTEND,\n"
             "    i ? LL_I2C_GENERATE_NOSTARTSTOP : LL_I2C_GENERATE_START_WRITE);\n"
             "  while (!LL_I2C_IsActiveFlag_TXIS(I2C1)); LL_I2C_TransmitData8(I2C1, bytes[i]);\n"
             "  while (!LL_I2C_IsActiveFlag_TCR(I2C1) && !LL_I2C_IsActiveFlag_TC(I2C1)); }\n"
             "LL_I2C_TransmitData8(I2C1, 0x00);\n" // the pointer, to read IODIR back
             "LL_I2C_HandleTransfer(I2C1, to << 1, 0, 1, 0, LL_I2C_GENERATE_RESTART_7BIT_WRITE);\n"
             "while (!LL_I2C_IsActiveFlag_TC(I2C1));\n"
             "LL_I2C_HandleTransfer(I2C1, to << 1, 0, 1, LL_I2C_MODE_AUTOEND,\n"
             "  LL_I2C_GENERATE_RESTART_7BIT_READ);\n"
             "while (!LL_I2C_IsActiveFlag_RXNE(I2C1)); int inputs = LL_I2C_ReceiveData8(I2C1);\n"
             "while (LL_I2C_IsActiveFlag_BUSY(I2C1)); LL_I2C_ClearFlag_STOP(I2C1);\n"
             "static int writes; return ++writes < 9 || inputs == 0x01;");
}

TEST(the_ll_drivers_of_an_f1_follow_its_events) {
    run_with(0, "f1",
             "LL_I2C_InitTypeDef use = {LL_I2C_MODE_I2C, 100000}; LL_I2C_DisableGeneralCall(I2C1);"
             "LL_I2C_Init(I2C1, &use);",
             "LL_I2C_GenerateStartCondition(I2C1); while (!LL_I2C_IsActiveFlag_SB(I2C1));\n"
             "LL_I2C_TransmitData8(I2C1, to << 1);\n"
             "while (!LL_I2C_IsActiveFlag_ADDR(I2C1) && !LL_I2C_IsActiveFlag_AF(I2C1));\n"
             "int answered = !LL_I2C_IsActiveFlag_AF(I2C1);\n"
             "LL_I2C_ClearFlag_ADDR(I2C1); LL_I2C_ClearFlag_AF(I2C1);\n"
             "if (LL_I2C_IsActiveFlag_AF(I2C1)) return 0;\n"
             "while (answered && count--) { LL_I2C_TransmitData8(I2C1, *bytes++);\n"
             "  while (!LL_I2C_IsActiveFlag_BTF(I2C1)); }\n"
             "LL_I2C_GenerateStopCondition(I2C1); return answered;");
}

TEST(the_stop_bit_stays_set_until_the_condition_is_on_the_bus) {
    run_with(
        0, "f1", "I2C1->CR2 = 8; I2C1->CCR = 40; I2C1->CR1 = I2C_CR1_PE;",
        "I2C1->CR1 |= I2C_CR1_START; while (!(I2C1->SR1 & I2C_SR1_SB));\n"
        "I2C1->DR = to << 1; while (!(I2C1->SR1 & (I2C_SR1_ADDR | I2C_SR1_AF)));\n"
        "const int answered = I2C1->SR1 & I2C_SR1_ADDR; (void)I2C1->SR2; I2C1->SR1 = 0;\n"
        "while (answered && count--) { I2C1->DR = *bytes++; while (!(I2C1->SR1 & I2C_SR1_BTF)); }\n"
        "I2C1->CR1 |= I2C_CR1_STOP;\n"
        "while (!(I2C1->CR1 & I2C_CR1_STOP)); while (I2C1->CR1 & I2C_CR1_STOP); return answered;");
}

#define EVENT_DRIVEN_CALLS                                                                         \
    "#define AWAIT(flag) while (!(I2C1->SR1 & I2C_SR1_##flag))\n"                                  \
    "#define STOP() (I2C1->CR1 |= I2C_CR1_STOP)\n#define NACK() (I2C1->CR1 &= ~I2C_CR1_ACK)\n"     \
    "#define SHOW() put(1, I2C1->DR)\n#define CLEAR_ADDR() (void)I2C1->SR2\n"                      \
    "void call(int to) { I2C1->CR1 |= I2C_CR1_START | I2C_CR1_ACK; AWAIT(SB);\n"                   \
    "  I2C1->DR = to; AWAIT(ADDR); }\n"                                                            \
    "void send(const char *bytes) { call(0xD0); CLEAR_ADDR();\n"                                   \
    "  while (*bytes) { I2C1->DR = *bytes++; AWAIT(BTF); } STOP(); }\n"

// The first three are RM0008's, 26.3.3. They read a DS1307's RAM.
TEST(a_master_receives_by_each_of_the_usual_sequences) {
    static const char *const cases[][2] = {
        {"NACK(); CLEAR_ADDR(); STOP(); AWAIT(RXNE); SHOW();", "a"},
        {"I2C1->CR1 |= I2C_CR1_POS; CLEAR_ADDR(); NACK(); AWAIT(BTF); STOP(); SHOW(); SHOW();",
         "ab"},
        {"CLEAR_ADDR(); AWAIT(RXNE); SHOW(); AWAIT(BTF); NACK(); SHOW(); STOP(); SHOW();"
         "AWAIT(RXNE); SHOW();",
         "abcd"},
        {"CLEAR_ADDR(); AWAIT(RXNE); SHOW(); NACK(); STOP(); AWAIT(RXNE); SHOW();", "ab"},
        {"CLEAR_ADDR(); AWAIT(RXNE); NACK(); STOP(); SHOW(); AWAIT(RXNE); SHOW();", "ab"},
        {"CLEAR_ADDR(); NACK(); STOP();"
         "while (!(I2C1->SR1 & I2C_SR1_RXNE && I2C1->SR2 & I2C_SR2_MSL)); SHOW();",
         "a"}};
    write_ported("main.c", HAL_PORT,
                 "// for a DS1307\n" EVENT_DRIVEN_CALLS "int main(void) { " HAL_OUTPUTS_ON
                 " hello(); I2C1->CR2 = 16; I2C1->CCR = 80; I2C1->CR1 = I2C_CR1_PE;\n"
                 "send(\"\\10abcde\"); send(\"\\10\"); call(0xD1);\n#include \"read.h\"\n"
                 "put(1, I2C1->SR1 & I2C_SR1_RXNE ? '?' : '.'); }");
    FOR_EACH(one, cases) {
        write_file("read.h", (*one)[0]);
        SUCCEEDS("lcdsim run . --expect-row 0=Hi%s.", (*one)[1]);
    }
}

TEST(the_older_library_acknowledges_as_it_is_set_up_to) {
    write_ported("main.c",
                 "#include \"stm32f10x.h\"\n#define WAIT_US(us) lcdsim_delay_ns(1000 * (us))\n"
                 "#define SET_E(l) GPIO_WriteBit(GPIOB, GPIO_Pin_5, l)\n"
                 "#define SET_BUS(rs, n) (GPIOB->ODR = (rs) << 4 | (n))\n",
                 "// for a DS1307\n" EVENT_DRIVEN_CALLS
                 "int main(void) { RCC_APB2PeriphClockCmd(RCC_APB2Periph_GPIOB, ENABLE);\n"
                 "GPIOB->CRL = 0x333333; hello();\n"
                 "I2C_InitTypeDef use = {.I2C_ClockSpeed = 100000, .I2C_Ack = ACK};\n"
                 "I2C_Init(I2C1, &use); send(\"\\10ab\"); send(\"\\10\"); I2C_Init(I2C1, &use);\n"
                 "put(1, I2C1->CR1 & I2C_CR1_ACK ? 'y' : 'n'); call(0xD1); NACK(); CLEAR_ADDR();\n"
                 "put(1, '0' + !!I2C_GetFlagStatus(I2C1, I2C_FLAG_MSL) + !!I2C_GetFlagStatus(I2C1, "
                 "I2C_FLAG_TRA));\n"
                 "AWAIT(RXNE); SHOW(); AWAIT(RXNE); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hiy1a -- -DACK=I2C_Ack_Enable");
    SUCCEEDS("lcdsim run . --expect-row 0=Hin1a -- -DACK=I2C_Ack_Disable");
}

// Each Timing gives 100 kHz from its source, so two bytes take 200 µs with their start and stop.
TEST(timing_counts_the_source_that_the_program_chooses_for_its_i2c) {
    static const char *const cases[][5] = {{"stm32f072", "HSI48", "I2C1", "HSI", "0x10001313"},
                                           {"stm32f072", "HSI48", "I2C1", "SYSCLK", "0xB0001313"},
                                           {"stm32f072", "HSI48", "I2C2", "HSI", "0xB0001313"},
                                           {"stm32l476", "HSE", "I2C1", "PCLK1", "0x10001313"},
                                           {"stm32l476", "HSE", "I2C1", "HSI", "0x30001313"}};
    FOR_EACH(one, cases) {
        write_file("board_hal_msp.c", FORMAT("int source = RCC_I2C1CLKSOURCE_%s;\n", (*one)[3]));
        write_file("main.c",
                   FORMAT("#include \"%.7sxx_hal.h\"\n#include <stdio.h>\n"
                          "I2C_HandleTypeDef bus = {%s, {.Timing = %s}};\nint main(void) {\n"
                          "  HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){.SYSCLKSource = "
                          "RCC_SYSCLKSOURCE_%s}, 0);\n"
                          "  HAL_I2C_Init(&bus); uint64_t began = lcdsim_uptime_ps();\n"
                          "  HAL_I2C_Master_Transmit(&bus, 0x4E, (uint8_t[]){0}, 1, 9);\n"
                          "  printf(\"took %%.1f\\n\", (lcdsim_uptime_ps() - began) / 1e9); }",
                          (*one)[0], (*one)[2], (*one)[4], (*one)[1]));
        ASSERT_HAS(shell(FORMAT("lcdsim run . --wiring pcf8574 --mcu %s 2>&1", (*one)[0])).out,
                   "took 0.2");
    }
}
