/* What CubeMX's i2c.h declares. Define the handle in your own main.c. */
#include <stm32_hal.h>

extern I2C_HandleTypeDef hi2c1, hi2c2, hi2c3;
