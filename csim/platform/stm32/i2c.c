#include <lcdsim.h>
#include <stm32_hal.h>

static uint8_t begin(const I2C_HandleTypeDef *bus, uint16_t shifted_address) {
    if (bus && bus->Init.ClockSpeed)
        lcdsim_i2c_speed(bus->Init.ClockSpeed);
    return shifted_address >> 1 & 0x7F;
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *bus) {
    return bus ? HAL_OK : HAL_ERROR;
}

HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *bus) {
    (void)bus;
    return HAL_I2C_STATE_READY;
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *bus, uint16_t address, uint32_t trials,
                                        uint32_t timeout) {
    (void)trials;
    return HAL_I2C_Master_Transmit(bus, address, NULL, 0, timeout);
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *bus, uint16_t address,
                                          const uint8_t *bytes, uint16_t count, uint32_t timeout) {
    (void)timeout;
    return lcdsim_i2c_write(begin(bus, address), bytes, count) ? HAL_OK : HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *bus, uint16_t address, uint8_t *bytes,
                                         uint16_t count, uint32_t timeout) {
    (void)timeout;
    return lcdsim_i2c_read(begin(bus, address), bytes, count) ? HAL_OK : HAL_ERROR;
}
