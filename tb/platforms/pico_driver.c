#include "script.h"

#include <hardware/i2c.h>
#include <hardware/pwm.h>
#include <pico/stdlib.h>

int main(void) {
    i2c_init(i2c_default, 100000);
    gpio_init_mask(0x3F);
    gpio_set_dir_out_masked(0x3F);
    pwm_config backlight = pwm_get_default_config();
    pwm_init(pwm_gpio_to_slice_num(8), &backlight, true);
    sleep_ms(50);
    for (uint step = 0; step < count_of(script); step++) {
#ifdef I2C
        const uint8_t port = backpack_port(script[step]);
        i2c_write_blocking(i2c_default, BACKPACK, (uint8_t[]){port, port | BACKPACK_E, port}, 3,
                           false);
#else
        gpio_put_masked(0x1F, script[step]);
        sleep_us(2);
        gpio_put(5, true);
        sleep_us(2);
        gpio_put(5, false);
#endif
        sleep_ms(5);
    }
    return 0;
}
