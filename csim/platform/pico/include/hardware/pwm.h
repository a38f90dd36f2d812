/* Drivers use PWM for the backlight and the contrast. Neither is modelled, so these do nothing. */
#ifndef LCDSIM_PICO_PWM_H
#define LCDSIM_PICO_PWM_H

#include <pico/stdlib.h>

typedef int pwm_config;
enum { PWM_CHAN_A, PWM_CHAN_B };

#define pwm_gpio_to_slice_num(pin) ((pin) >> 1 & 7U)
#define pwm_gpio_to_channel(pin) ((pin)&1U)
#define pwm_get_default_config() 0
#define pwm_config_set_clkdiv(config, divider) ((void)(config))
#define pwm_config_set_wrap(config, wrap) ((void)(config))
#define pwm_init(slice, config, start) ((void)(slice), (void)(config))
#define pwm_set_clkdiv(slice, divider) ((void)(slice))
#define pwm_set_wrap(slice, wrap) ((void)(slice))
#define pwm_set_enabled(slice, enabled) ((void)(slice))
#define pwm_set_chan_level(slice, channel, level) ((void)(level))
#define pwm_set_gpio_level(pin, level) ((void)(level))

#endif
