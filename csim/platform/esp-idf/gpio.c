#include <driver/gpio.h>
#include <lcdsim_platform.h>

// A pin in GPIO_MODE_OUTPUT has its input switched off, and reads 0.
static uint64_t deaf_pins;

static void set_mode(uint64_t pins, gpio_mode_t mode) {
    if (mode >= GPIO_MODE_OUTPUT_OD)
        lcdsim_note("open-drain outputs are taken as driven both ways");
    deaf_pins = mode & GPIO_MODE_INPUT ? deaf_pins & ~pins : deaf_pins | pins;
    lcdsim_gpio_direct(0, pins, mode & GPIO_MODE_OUTPUT ? pins : 0);
}

esp_err_t lcdsim_esp_pad(int pin) {
    return GPIO_IS_VALID_GPIO(pin) ? ESP_OK : ESP_ERR_INVALID_ARG;
}

esp_err_t gpio_config(const gpio_config_t *settings) {
    if (!settings->pin_bit_mask || settings->pin_bit_mask >> GPIO_NUM_MAX)
        return ESP_ERR_INVALID_ARG;
    set_mode(settings->pin_bit_mask, settings->mode);
    return ESP_OK;
}

esp_err_t gpio_reset_pin(gpio_num_t pin) {
    return gpio_set_direction(pin, GPIO_MODE_DISABLE);
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode) {
    if (GPIO_IS_VALID_GPIO(pin))
        set_mode(BIT64(pin), mode);
    return lcdsim_esp_pad(pin);
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level) {
    if (GPIO_IS_VALID_GPIO(pin))
        lcdsim_gpio_write((unsigned)pin, 1, level != 0);
    return lcdsim_esp_pad(pin);
}

int gpio_get_level(gpio_num_t pin) {
    return GPIO_IS_VALID_GPIO(pin) && lcdsim_gpio_read((unsigned)pin, 1) &&
           !(deaf_pins & BIT64(pin));
}
