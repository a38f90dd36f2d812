// What the parts of the STM32 share. This library serves every layout, so it knows registers by
// their offsets.
#pragma once

#define LCDSIM_STM32F4
#define LCDSIM_HAL
#define LCDSIM_SPL

#include "cortex/cortex.h"

#include <stm32_device.h>

enum { UNIT_BYTES = 0x400, MHZ = 1000000 };

enum layout_kind { LAYOUT_F4, LAYOUT_F1, LAYOUT_F0, LAYOUT_L4, LAYOUT_G0 };

struct layout {
    enum layout_kind kind;
    const char *name;
    uint32_t gpio, rcc, tim1, usart1;
    uint64_t reset_hz, fastest_hz;
};

extern const struct layout *stm32;

static inline bool stm32_is(enum layout_kind kind) {
    return stm32->kind == kind;
}

// Each of these reads and writes returns whether the address is its own.

// clocks.c. The first may guess, and says so; the second never does.
uint64_t stm32_cpu_hz(void);
uint64_t stm32_fastest_cpu_hz(void);
uint64_t stm32_known_bus_hz(int bus); // of APB1 or 2; 0 if it is not known
uint64_t stm32_timer_hz(int bus, uint64_t divider);
void stm32_reset_clocks(void);

// rcc.c. An F3 and an F4 choose their timers' clocks at these offsets.
enum { RCC_CFGR3_AT = 0x30, RCC_DCKCFGR_AT = 0x8C };
bool stm32_rcc_read(uint32_t address, lcdsim_reading *reading);
bool stm32_rcc_write(uint32_t address, uint32_t before);

// rtc.c
bool stm32_rtc_read(uint32_t address, lcdsim_reading *reading);

// gates.c. The words are those of csim/project/hal_start.c. The last two warn if the clock is off.
bool stm32_start_up_code_has(const char *word);
void stm32_clock_unit(uint32_t unit);
void stm32_require_port_clock(unsigned port);
void stm32_require_unit_clock(uint32_t unit, const char *kind, unsigned number);

// gpio.c
bool stm32_is_gpio(uint32_t address);
lcdsim_reading stm32_gpio_read(uint32_t address, uint32_t bits);
void stm32_gpio_write(uint32_t address);
void stm32_reset_ports(void);
unsigned stm32_count_alternate_pins(void);
uint16_t stm32_read_pins(const GPIO_TypeDef *port, uint16_t pins); // in the time of a call

// timers.c
void stm32_timers_update(void);
void stm32_timers_follow_clock(void);
bool stm32_timer_read(uint32_t address, lcdsim_reading *reading);
bool stm32_timer_write(uint32_t address, uint32_t before);
uint64_t stm32_timers_next_interrupt(void);
bool stm32_timers_take_interrupt(void);
const char *stm32_timer_name(uint32_t address);

// i2c_registers.c
void stm32_i2c_update(void);
bool stm32_prompt_read(uint32_t address, lcdsim_reading *reading);
void stm32_prompt_take_write(void);
bool stm32_i2c_read(uint32_t address, lcdsim_reading *reading);
bool stm32_i2c_write(uint32_t address);

// i2c_counting.c
bool stm32_counting_i2c_read(uint32_t address, lcdsim_reading *reading);
bool stm32_counting_i2c_write(uint32_t address, uint32_t before);

// adc.c
uint64_t stm32_adc_next_interrupt(void);
bool stm32_adc_take_interrupt(void);

// exti.c
void stm32_exti_follow_mode(unsigned port, uint32_t pins, uint32_t mode);
uint64_t stm32_exti_next_interrupt(void);
bool stm32_exti_take_interrupt(void);

// priorities.c. The first is told a part of the name of each handler's IRQn, and "" for SysTick.
void stm32_name_handler(const char *part_of_name);
void stm32_name_handler_or_dma(const char *part_of_name); // a callback that either may call
void stm32_require_tick(void);

// uart.c
uint64_t stm32_uart_next_interrupt(void);
bool stm32_uart_take_interrupt(void);

// i2c.c
void stm32_i2c_take_unit(uint32_t unit);
void stm32_i2c_follow_timing(uintptr_t unit, uint32_t timing);
uint64_t stm32_i2c_next_interrupt(void);
bool stm32_i2c_take_interrupt(void);

// As a Cortex-M0 has. An F3 shares the layout of an F0, but not that.
bool stm32_has_few_vectors(void);
