/* The original ESP32's GPIO registers as a structure. */
#ifndef LCDSIM_ESP_GPIO_STRUCT_H
#define LCDSIM_ESP_GPIO_STRUCT_H

#include <esp_system.h>

typedef union {
    uint32_t data, val;
} lcdsim_upper_pins;

typedef volatile struct {
    uint32_t bt_select, out, out_w1ts, out_w1tc;
    lcdsim_upper_pins out1, out1_w1ts, out1_w1tc;
    uint32_t sdio_select, enable, enable_w1ts, enable_w1tc;
    lcdsim_upper_pins enable1, enable1_w1ts, enable1_w1tc;
    uint32_t strap, in;
    lcdsim_upper_pins in1;
} gpio_dev_t;

/* It is a variable there, so a library may use the name for something else. */
#ifdef __cplusplus
static gpio_dev_t &GPIO __attribute__((unused)) = *reinterpret_cast<gpio_dev_t *>(DR_REG_GPIO_BASE);
#else
#define GPIO (*(gpio_dev_t *)DR_REG_GPIO_BASE)
#endif

#endif
