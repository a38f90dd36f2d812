/* The Pico SDK's GPIO and time calls on an RP2040, for lcdsim. */
#ifndef LCDSIM_PICO_STDLIB_H
#define LCDSIM_PICO_STDLIB_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned int uint;
typedef uint64_t absolute_time_t;

#define PICO_DEFAULT_LED_PIN 25
#define PICO_DEFAULT_LED_PIN_INVERTED 0
#define PICO_DEFAULT_I2C 0
#define PICO_DEFAULT_I2C_SDA_PIN 4
#define PICO_DEFAULT_I2C_SCL_PIN 5
enum { PICO_OK = 0, PICO_ERROR_GENERIC = -1, PICO_ERROR_TIMEOUT = -2 };

#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#ifndef MIN
#define MIN(a, b) ((b) < (a) ? (b) : (a))
#define MAX(a, b) ((a) < (b) ? (b) : (a))
#endif
#define bi_decl(declaration)
#define __not_in_flash_func(name) name
#define __time_critical_func(name) name
#define hard_assert(condition, ...) ((condition) ? (void)0 : __builtin_abort())
#define tight_loop_contents() ((void)0)
#define __wfi lcdsim_poll /* it may end sooner than the chip's */
#define __wfe lcdsim_poll
#define __sev() ((void)0)
#define KHZ 1000
#define MHZ 1000000
enum clock_index { clk_sys = 5, clk_peri };
#define clock_get_hz(clock) ((void)(clock), lcdsim_pico_clock_hz())
uint32_t lcdsim_pico_clock_hz(void);
bool set_sys_clock_hz(uint32_t hz, bool is_required);
#define set_sys_clock_khz(khz, is_required) set_sys_clock_hz((khz)*KHZ, is_required)
#define set_sys_clock_48mhz() ((void)set_sys_clock_hz(48 * MHZ, true))
bool stdio_init_all(void);
int getchar_timeout_us(uint32_t us);

#define GPIO_IN 0
#define GPIO_OUT 1
typedef enum gpio_function {
    GPIO_FUNC_SPI = 1,
    GPIO_FUNC_UART,
    GPIO_FUNC_I2C,
    GPIO_FUNC_PWM,
    GPIO_FUNC_SIO,
    GPIO_FUNC_NULL = 0x1F
} gpio_function_t;

void gpio_init(uint pin);
#define gpio_deinit(pin) gpio_set_function(pin, GPIO_FUNC_NULL)
void gpio_init_mask(uint pins);
void gpio_set_function(uint pin, gpio_function_t function);
void gpio_set_dir(uint pin, bool output);
void gpio_set_dir_masked(uint32_t pins, uint32_t outputs);
#define gpio_set_dir_out_masked(pins) gpio_set_dir_masked(pins, UINT32_MAX)
#define gpio_set_dir_in_masked(pins) gpio_set_dir_masked(pins, 0)
#define gpio_set_dir_all_bits(outputs) gpio_set_dir_masked(UINT32_MAX, outputs)
void gpio_put(uint pin, bool level);
void gpio_put_masked(uint32_t pins, uint32_t levels);
#define gpio_put_all(levels) gpio_put_masked(UINT32_MAX, levels)
#define gpio_set_mask(pins) gpio_put_masked(pins, UINT32_MAX)
#define gpio_clr_mask(pins) gpio_put_masked(pins, 0)
void gpio_xor_mask(uint32_t pins);
bool gpio_get(uint pin);
uint32_t gpio_get_all(void);
bool gpio_get_out_level(uint pin);
bool gpio_is_dir_out(uint pin);
#define gpio_get_dir gpio_is_dir_out

void gpio_set_pulls(uint pin, bool up, bool down);
#define gpio_pull_up(pin) gpio_set_pulls(pin, true, false)
#define gpio_pull_down(pin) gpio_set_pulls(pin, false, true)
#define gpio_disable_pulls(pin) gpio_set_pulls(pin, false, false)

enum gpio_irq_level {
    GPIO_IRQ_LEVEL_LOW = 1,
    GPIO_IRQ_LEVEL_HIGH = 2,
    GPIO_IRQ_EDGE_FALL = 4,
    GPIO_IRQ_EDGE_RISE = 8
};
typedef void (*gpio_irq_callback_t)(uint pin, uint32_t events);
enum { IO_IRQ_BANK0 = 13 };
void irq_set_enabled(uint number, bool enabled);
void gpio_set_irq_callback(gpio_irq_callback_t callback);
void gpio_set_irq_enabled(uint pin, uint32_t events, bool enabled);
void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool enabled,
                                        gpio_irq_callback_t callback);

void sleep_us(uint64_t us);
void sleep_ms(uint32_t ms);
void sleep_until(absolute_time_t time);
void busy_wait_us(uint64_t us);
void busy_wait_ms(uint32_t ms);
#define busy_wait_us_32 busy_wait_us
void busy_wait_until(absolute_time_t time);
void busy_wait_at_least_cycles(uint32_t cycles);

uint64_t time_us_64(void);
#define time_us_32() ((uint32_t)time_us_64())
#define get_absolute_time time_us_64
#define to_us_since_boot(time) ((uint64_t)(time))
#define from_us_since_boot(us) ((absolute_time_t)(us))
#define to_ms_since_boot(time) ((uint32_t)((time) / 1000))
#define us_to_ms to_ms_since_boot
#define delayed_by_us(time, us) ((time) + (us))
#define delayed_by_ms(time, ms) ((time) + (uint64_t)1000 * (ms))
#define make_timeout_time_us(us) delayed_by_us(time_us_64(), us)
#define make_timeout_time_ms(ms) delayed_by_ms(time_us_64(), ms)
#define absolute_time_diff_us(from, to) ((int64_t)((to) - (from)))
#define nil_time ((uint64_t)0)
#define is_nil_time(time) ((time) == nil_time)
#define at_the_end_of_time ((absolute_time_t)INT64_MAX)
#define time_reached(time) (time_us_64() >= (time))

typedef int32_t alarm_id_t;
typedef int64_t (*alarm_callback_t)(alarm_id_t id, void *user_data);
alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *user_data, bool if_past);
#define add_alarm_in_ms(ms, ...) add_alarm_in_us((uint64_t)1000 * (ms), __VA_ARGS__)
bool cancel_alarm(alarm_id_t id);

typedef struct repeating_timer repeating_timer_t;
typedef bool (*repeating_timer_callback_t)(repeating_timer_t *timer);
struct repeating_timer {
    int64_t delay_us;
    alarm_id_t alarm_id;
    repeating_timer_callback_t callback;
    void *user_data;
};
bool add_repeating_timer_us(int64_t us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer);
#define add_repeating_timer_ms(ms, ...) add_repeating_timer_us((int64_t)1000 * (ms), __VA_ARGS__)
bool cancel_repeating_timer(repeating_timer_t *timer);

uint32_t save_and_disable_interrupts(void);
void restore_interrupts(uint32_t were_disabled);

void multicore_launch_core1(void (*entry)(void));
uint get_core_num(void);
void multicore_fifo_push_blocking(uint32_t word);
uint32_t multicore_fifo_pop_blocking(void);
bool multicore_fifo_pop_timeout_us(uint64_t us, uint32_t *word);
bool multicore_fifo_rvalid(void);
bool multicore_fifo_wready(void);
void multicore_fifo_drain(void);

void adc_select_input(uint input);
uint16_t adc_read(void);

int spi_write_blocking(const void *bus, const uint8_t *bytes, size_t count);

#ifdef __cplusplus
}
#endif

#endif
