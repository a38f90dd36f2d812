// Whole programs that leave out one step of their set-up, without which the board shows nothing.

#include "support/ports.h"
#include "support/shell.h"

struct step {
    const char *code;
    const char *complaint; // if it is left out; NULL if it never is
};

// The program passes strictly with all steps, and is warned of each that it lacks.
static void leave_out_each(const char *above, const char *entry, const struct step *steps,
                           size_t count) {
    for (size_t lacking = 0; lacking <= count; lacking++) {
        if (lacking < count && !steps[lacking].complaint)
            continue;
        const char *code = entry;
        for (size_t i = 0; i < count; i++)
            code = FORMAT("%s\n%s", code, i == lacking ? "" : steps[i].code);
        write_ported("main.c", above, FORMAT("%s\nhello(); }", code));
        const char *report = EXITS(lacking < count, "lcdsim run . --strict --expect-row 0=Hi");
        if (lacking < count)
            ASSERT_HAS(report, steps[lacking].complaint);
    }
}

#define LEAVE_OUT_EACH(above, entry, steps)                                                        \
    leave_out_each(above, entry, steps, sizeof(steps) / sizeof *(steps))

#define MAIN "int main(void) {"
#define CLOCK_IS_OFF "a port of the module is set up while its clock is off"
#define BY_HAL                                                                                     \
    "#include \"stm32f4xx_hal.h\"\n#define WAIT_US(us) HAL_Delay((us) / 1000 + 1)\n"               \
    "#define SET_E(l) HAL_GPIO_WritePin(GPIOB, 32, l)\n"                                           \
    "#define SET_BUS(rs, n) (HAL_GPIO_WritePin(GPIOB, 31, 0), "                                    \
    "HAL_GPIO_WritePin(GPIOB, (rs) << 4 | (n), 1))\n"
#define HAL_PINS "HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){63, GPIO_MODE_OUTPUT_PP});"

// `send` puts a byte on a backpack.
#define BY_BACKPACK(send)                                                                          \
    WAITS "static unsigned char bus;\nstatic void send(unsigned char byte) {\n" send "}\n"         \
          "#define SET_E(l) send(bus | (l) << 2)\n"                                                \
          "#define SET_BUS(rs, n) send(bus = (n) << 4 | 8 | (rs))\n"

TEST(the_hal_needs_its_tick_a_ports_clock_and_its_pins) {
    const struct step steps[] = {{"HAL_Init();", "before HAL_Init()"},
                                 {"__HAL_RCC_GPIOB_CLK_ENABLE();", "__HAL_RCC_GPIOB_CLK_ENABLE()"},
                                 {HAL_PINS, "make the module's pins outputs first"}};
    LEAVE_OUT_EACH(BY_HAL, MAIN, steps);
}

TEST(the_hals_start_up_code_may_enable_a_clock_and_must_count_ticks) {
    write_ported("main.c", BY_HAL, MAIN "HAL_Init(); " HAL_PINS " hello(); }");
    write_file("stm32f4xx_hal_msp.c", "void HAL_MspInit(void) { __HAL_RCC_GPIOA_CLK_ENABLE(); }\n"
                                      "void HAL_MspDeInit(void);\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run ."), CLOCK_IS_OFF);
    write_file("stm32f4xx_hal_msp.c", "void HAL_MspInit(void) { __HAL_RCC_GPIOB_CLK_ENABLE(); }\n");
    SUCCEEDS("lcdsim run . --strict");
    write_file("stm32f4xx_it.c", "void SysTick_Handler(void) {}\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run ."), "nothing calls HAL_IncTick()");
    write_file("stm32f4xx_it.c",
               "#include \"stm32f4xx_hal.h\"\nvoid SysTick_Handler(void) { HAL_IncTick(); }\n");
    SUCCEEDS("lcdsim run . --strict");
}

TEST(the_ll_drivers_need_the_clocks_of_a_port_and_a_timer) {
    const struct step steps[] = {
        {"LL_AHB1_GRP1_EnableClock(LL_AHB1_GRP1_PERIPH_GPIOB | LL_AHB1_GRP1_PERIPH_DMA1);",
         CLOCK_IS_OFF},
        {"LL_APB1_GRP1_EnableClock(LL_APB1_GRP1_PERIPH_TIM3);", "TIM3 is started while its clock"},
        {"LL_GPIO_Init(GPIOB, &(LL_GPIO_InitTypeDef){63, LL_GPIO_MODE_OUTPUT});\n"
         "LL_TIM_EnableCounter(TIM3);",
         NULL}};
    LEAVE_OUT_EACH("#include \"stm32f4xx_ll_gpio.h\"\n" WAITS
                   "#define SET_E(l) (GPIOB->BSRR = (l) ? 32 : 32 << 16)\n"
                   "#define SET_BUS(rs, n) (GPIOB->ODR = (rs) << 4 | (n))\n",
                   MAIN, steps);
}

TEST(the_hals_i2c_and_timers_need_their_handles_set_up) {
    const struct step steps[] = {
        {"i2c.Instance = I2C1; HAL_I2C_Init(&i2c);", "HAL_I2C_Init() has not set up"},
        {"timer.Instance = TIM2; HAL_TIM_Base_Init(&timer);", "a timer is used with a handle"}};
    LEAVE_OUT_EACH(
        "#include \"stm32f4xx_hal.h\"\nTIM_HandleTypeDef timer;\n"
        "I2C_HandleTypeDef i2c = {.Init.ClockSpeed = 100000};\n" BY_BACKPACK(
            "HAL_TIM_Base_Start(&timer); HAL_I2C_Master_Transmit(&i2c, 0x4E, &byte, 1, 9);"),
        MAIN, steps);
}

TEST(an_stm32s_i2c_needs_its_clock_and_its_pins) {
    const struct step steps[] = {
        {"RCC->APB1ENR |= 1 << 21;", "I2C1 is started while its clock is off"},
        {"RCC->APB2ENR |= 8; GPIOB->CRL |= 0xFFU << 24;", "no two pins have been given"}};
    LEAVE_OUT_EACH(
        "#include \"stm32f1xx.h\"\n" BY_BACKPACK(
            "if (!I2C1->CCR) { I2C1->CR2 = 8; I2C1->CCR = 40; I2C1->CR1 = I2C_CR1_PE; }\n"
            "I2C1->CR1 |= I2C_CR1_START; while (!(I2C1->SR1 & I2C_SR1_SB)); I2C1->DR = 0x4E;\n"
            "while (!(I2C1->SR1 & I2C_SR1_ADDR)); (void)I2C1->SR2; I2C1->DR = byte;\n"
            "while (!(I2C1->SR1 & I2C_SR1_BTF)); I2C1->CR1 |= I2C_CR1_STOP;"),
        MAIN, steps);
}

TEST(an_esp32s_i2c_needs_its_pins_and_its_driver) {
    const struct step steps[] = {
        {"i2c_param_config(0, &(i2c_config_t){I2C_MODE_MASTER, .master = {100000}});",
         "has been given no pins"},
        {"i2c_driver_install(0, I2C_MODE_MASTER, 0, 0, 0);", "without its driver"}};
    LEAVE_OUT_EACH("#include \"driver/i2c.h\"\n" BY_BACKPACK(
                       "i2c_master_write_to_device(0, 0x27, &byte, 1, 9);"),
                   "void app_main(void) {", steps);
}

TEST(an_f1_keeps_its_pins_for_jtag_unless_the_hals_start_up_code_frees_them) {
    write_ported("main.c", BY_HAL,
                 MAIN "HAL_Init(); __HAL_RCC_GPIOB_CLK_ENABLE(); " HAL_PINS " hello(); }");
    SUCCEEDS("lcdsim run . --mcu stm32f103 --strict");
    write_file("stm32f1xx_hal_msp.c",
               "void HAL_MspInit(void) { __HAL_AFIO_REMAP_SWJ_ENABLE(); }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu stm32f103"), "belong to JTAG");
    SUCCEEDS("lcdsim run . --mcu stm32f407 --strict");
    write_file("stm32f1xx_hal_msp.c",
               "void HAL_MspInit(void) { __HAL_AFIO_REMAP_SWJ_NOJTAG(); }\n");
    SUCCEEDS("lcdsim run . --mcu stm32f103 --strict");
}

TEST(a_tivas_i2c_and_timers_need_their_clocks_and_the_i2c_its_pins) {
    const struct step steps[] = {
        {"SysCtlPeripheralEnable(SYSCTL_PERIPH_I2C1);", "an I2C is used while its clock is off"},
        {"SYSCTL_RCGC1_R |= SYSCTL_RCGC1_TIMER2;", "a timer is used while its clock is off"},
        {"SysCtlPeripheralEnable(SYSCTL_PERIPH_GPIOA); TimerEnable(TIMER2_BASE, TIMER_A);", NULL},
        {"GPIOPinTypeI2CSCL(GPIO_PORTA_BASE, 64);", "has not been given both of its pins"},
        {"GPIO_PORTA_AFSEL_R |= 128; GPIO_PORTA_DEN_R |= 128;", "both of its pins"},
        {"I2CMasterInitExpClk(I2C1_BASE, SysCtlClockGet(), false);", "while it is no master"}};
    LEAVE_OUT_EACH(
        "#include \"driverlib/i2c.h\"\n#include \"inc/tm4c123gh6pm.h\"\n" BY_BACKPACK(
            "I2C1_MSA_R = 0x4E; I2C1_MDR_R = byte; I2C1_MCS_R = 7; while (I2C1_MCS_R & 1);"),
        MAIN, steps);
}

TEST(a_pics_mssp_must_be_on) {
    const struct step steps[] = {{"SSPCON = 8; SSPADD = 9;", NULL},
                                 {"SSPEN = 1;", "while it is off"}};
    LEAVE_OUT_EACH("#define _XTAL_FREQ 4000000\n#include <xc.h>\n"
                   "#define STEP(command) command; while (!SSPIF); SSPIF = 0;\n" BY_BACKPACK(
                       "STEP(SEN = 1) STEP(SSPBUF = 0x4E) STEP(SSPBUF = byte) STEP(PEN = 1)"),
                   "void main(void) {", steps);
}

// Its stop is ignored, and the flag that it then waits for is that of the acknowledge.
TEST(a_pic_that_does_not_wait_for_its_acknowledge_is_warned_and_still_reads) {
    write_ported(
        "main.c",
        "#define _XTAL_FREQ 4000000\n#include <xc.h>\n#define WAIT_US __delay_us\n"
        "#define SET_E(l) (RD1 = (l))\n#define SET_BUS(rs, n) (PORTD = (n) << 4 | (rs))\n"
        "#define STEP(command) command; while (!SSPIF); SSPIF = 0;\n",
        "char from_rtc(char at) { STEP(SEN = 1) STEP(SSPBUF = 0xD0) STEP(SSPBUF = at)\n"
        "  STEP(RSEN = 1) STEP(SSPBUF = 0xD1) STEP(RCEN = 1) ACKDT = 1; ACKEN = 1; AWAIT;\n"
        "  STEP(PEN = 1) return SSPBUF; }\n"
        "void main(void) { TRISD = 0; SSPCON = 0x28; SSPADD = 49; hello();\n"
        "  put(1, '0' + from_rtc(4)); put(1, from_rtc(6)); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hi1$' -- -DAWAIT="), "while it is at work");
    SUCCEEDS("lcdsim run . --strict --expect-row '0=Hi1$' -- '-DAWAIT=STEP()'");
}
