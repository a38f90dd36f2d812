#include <hardware/i2c.h>
#include <lcdsim_platform.h>

enum { CYCLE = 8, US = 1000, SLEEP_OVERHEAD = 60 * CYCLE };

i2c_inst_t i2c0_inst, i2c1_inst;

bool stdio_init_all(void) {
    return true;
}

void gpio_init(uint pin) {
    lcdsim_gpio_configure(pin, 1, 0, 0);
}

void gpio_init_mask(uint pins) {
    lcdsim_gpio_configure(0, pins, 0, 0);
}

void gpio_set_function(uint pin, gpio_function_t function) {
    if (function != GPIO_FUNC_SIO)
        lcdsim_gpio_direct(pin, 1, 0);
}

void gpio_set_dir(uint pin, bool output) {
    lcdsim_gpio_direct(pin, 1, output);
}

void gpio_set_dir_masked(uint32_t pins, uint32_t outputs) {
    lcdsim_gpio_direct(0, pins, outputs);
}

void gpio_put(uint pin, bool level) {
    lcdsim_gpio_write(pin, 1, level);
}

void gpio_put_masked(uint32_t pins, uint32_t levels) {
    lcdsim_gpio_write(0, pins, levels);
}

void gpio_xor_mask(uint32_t pins) {
    lcdsim_gpio_write(0, pins, ~lcdsim_gpio_latches(0));
}

bool gpio_get(uint pin) {
    return lcdsim_gpio_read(pin, 1);
}

uint32_t gpio_get_all(void) {
    return (uint32_t)lcdsim_gpio_read(0, UINT32_MAX);
}

// Waits end on a tick of the microsecond timer, and the first tick may be imminent.
void busy_wait_us(uint64_t us) {
    lcdsim_delay_ns(us > UINT64_MAX / US ? UINT64_MAX : us > 1 ? (us - 1) * US : CYCLE);
}

void busy_wait_ms(uint32_t ms) {
    busy_wait_us((uint64_t)ms * 1000);
}

void busy_wait_at_least_cycles(uint32_t cycles) {
    lcdsim_delay_ns((uint64_t)cycles * CYCLE);
}

void sleep_us(uint64_t us) {
    if (us > 1)
        busy_wait_us(us);
    else
        lcdsim_delay_ns(SLEEP_OVERHEAD);
}

void sleep_ms(uint32_t ms) {
    sleep_us((uint64_t)ms * 1000);
}

void sleep_until(absolute_time_t time) {
    if (time * US > lcdsim_peek_ns())
        lcdsim_delay_ns(time * US - lcdsim_peek_ns());
}

uint64_t time_us_64(void) {
    return lcdsim_ticks(US);
}

uint i2c_init(i2c_inst_t *bus, uint hz) {
    bus->hz = hz;
    return hz;
}

int i2c_write_blocking(i2c_inst_t *bus, uint8_t address, const uint8_t *bytes, size_t count,
                       bool keep_bus) {
    (void)keep_bus;
    lcdsim_i2c_speed(bus->hz);
    return lcdsim_i2c_write(address, bytes, count) ? (int)count : PICO_ERROR_GENERIC;
}

int i2c_read_blocking(i2c_inst_t *bus, uint8_t address, uint8_t *bytes, size_t count,
                      bool keep_bus) {
    (void)keep_bus;
    lcdsim_i2c_speed(bus->hz);
    return lcdsim_i2c_read(address, bytes, count) ? (int)count : PICO_ERROR_GENERIC;
}
