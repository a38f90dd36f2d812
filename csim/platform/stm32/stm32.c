// Hands each access to the peripheral that it belongs to.

#include "stm32.h"

#include <string.h>

static const struct layout layouts[] = {
    {LAYOUT_F4, "STM32F4", 0x40020000, 0x40023800, 0x40010000, 0x40011000, 16 * (uint64_t)MHZ,
     550 * (uint64_t)MHZ},
    {LAYOUT_F1, "STM32F1", 0x40010800, 0x40021000, 0x40012C00, 0x40013800, 8 * (uint64_t)MHZ,
     72 * (uint64_t)MHZ},
    {LAYOUT_F0, "STM32F0", 0x48000000, 0x40021000, 0x40012C00, 0x40013800, 8 * (uint64_t)MHZ,
     72 * (uint64_t)MHZ},
    {LAYOUT_L4, "STM32L4", 0x48000000, 0x40021000, 0x40012C00, 0x40013800, 16 * (uint64_t)MHZ,
     250 * (uint64_t)MHZ},
    {LAYOUT_G0, "STM32G0", 0x50000000, 0x40021000, 0x40012C00, 0x40013800, 16 * (uint64_t)MHZ,
     72 * (uint64_t)MHZ},
};

const struct layout *stm32 = layouts;
static bool has_few_vectors;

// An F1's ports are on a bus that takes two cycles.
static uint64_t access_ps(uint32_t address) {
    if (!stm32_is_gpio(address))
        return LCDSIM_S / stm32_fastest_cpu_hz();
    return (stm32_is(LAYOUT_F1) ? 2 : 1) * LCDSIM_S / stm32_cpu_hz();
}

static bool is_usart_status(uint32_t address) {
    const uint32_t unit = address - (stm32_is(LAYOUT_F1) || stm32_is(LAYOUT_F4) ? 0 : 0x1C);
    const USART_TypeDef *const others[] = {USART2, USART3, UART4, UART5, USART6, LPUART1};
    for (size_t i = 0; i < sizeof others / sizeof(void *); i++)
        if (unit == (uintptr_t)others[i])
            return true;
    return unit == stm32->usart1;
}

static lcdsim_reading read_register(uint32_t address, uint32_t bits) {
    lcdsim_reading reading = {*lcdsim_register(address), LCDSIM_KEPT, 0};
    if (stm32_prompt_read(address, &reading))
        return reading;
    if (stm32_is_gpio(address))
        return stm32_gpio_read(address, bits);
    if (is_usart_status(address)) {
        lcdsim_assume("a USART sends in no time, and receives nothing");
        return (lcdsim_reading){USART_SR_TXE | USART_SR_TC, LCDSIM_OUTSIDE, 0};
    }
    (void)(stm32_timer_read(address, &reading) || stm32_rcc_read(address, &reading) ||
           stm32_rtc_read(address, &reading) || stm32_i2c_read(address, &reading) ||
           stm32_counting_i2c_read(address, &reading));
    return reading;
}

static void write_register(uint32_t address, uint32_t before) {
    stm32_prompt_take_write();
    if (stm32_is_gpio(address))
        stm32_gpio_write(address);
    else if (stm32_timer_write(address, before) || stm32_rcc_write(address, before) ||
             stm32_i2c_write(address) || stm32_counting_i2c_write(address, before))
        cortex_set_alarm();
}

static const char *name_of(uint32_t address) {
    const uint32_t unit = address / UNIT_BYTES * UNIT_BYTES;
    if (unit == stm32->rcc)
        return "of RCC";
    if (unit >= (uintptr_t)I2C1 && unit <= (uintptr_t)I2C3)
        return "of I2C";
    return stm32_timer_name(address);
}

static void update(void) {
    stm32_timers_update();
    stm32_i2c_update();
}

static uint64_t systick_reference_hz(void) {
    return stm32_cpu_hz() / 8;
}

static uint64_t next_interrupt(void) {
    const uint64_t each[] = {stm32_timers_next_interrupt(), stm32_i2c_next_interrupt(),
                             stm32_uart_next_interrupt(), stm32_exti_next_interrupt(),
                             stm32_adc_next_interrupt()};
    uint64_t first = LCDSIM_NEVER;
    for (size_t i = 0; i < sizeof each / sizeof *each; i++)
        first = each[i] < first ? each[i] : first;
    return first;
}

static bool take_interrupt(void) {
    const bool was_taken = stm32_timers_take_interrupt() || stm32_i2c_take_interrupt() ||
                           stm32_uart_take_interrupt() || stm32_exti_take_interrupt() ||
                           stm32_adc_take_interrupt();
    stm32_name_handler("");
    return was_taken;
}

bool stm32_has_few_vectors(void) {
    return has_few_vectors;
}

void lcdsim_platform_idles(void) {
    if (cortex_interrupts_are_off() && lcdsim_get_conditions().startup_hz)
        lcdsim_fail("the firmware stops with interrupts off, as Error_Handler() does",
                    "follow the call chain to the call that failed");
}

__attribute__((constructor)) static void attach(void) {
    static const struct cortex_family family = {stm32_cpu_hz,
                                                systick_reference_hz,
                                                next_interrupt,
                                                take_interrupt,
                                                {.update = update,
                                                 .access_ps = access_ps,
                                                 .read = read_register,
                                                 .write = write_register,
                                                 .name = name_of}};
    if (!lcdsim_is_simulating())
        return;
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++)
        stm32 = strcmp(layouts[i].name, lcdsim_get_conditions().layout) == 0 ? &layouts[i] : stm32;
    has_few_vectors = (stm32_is(LAYOUT_F0) || stm32_is(LAYOUT_G0)) &&
                      !strstr(lcdsim_get_conditions().mcu, "stm32f3");
    cortex_attach(&family);
    stm32_reset_clocks();
    stm32_reset_ports();
}

// The flash, and the system memory with the chip's number and calibration (RM0090, memory map).
int lcdsim_platform_is_flash(uintptr_t address) {
    return address - 0x08000000 < 0x200000 || address - 0x1FF00000 < 0x100000;
}
