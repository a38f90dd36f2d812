// The HAL's I2C master.

#include "rcc.h"

#include <string.h>

#pragma weak HAL_I2C_MasterTxCpltCallback
#pragma weak HAL_I2C_MasterRxCpltCallback
#pragma weak HAL_I2C_MemTxCpltCallback
#pragma weak HAL_I2C_MemRxCpltCallback
#pragma weak HAL_I2C_ErrorCallback

static bool hal_has_set_up; // any unit; its start-up code has then given that its pins

enum { UNITS = 4 };

// The transfer that goes on by itself, on each unit.
static struct transfer {
    I2C_HandleTypeDef *bus; // NULL if there is none
    uint64_t ends_at;
    void (*callback)(I2C_HandleTypeDef *bus); // may be NULL
} transfers[UNITS];

static struct transfer *transfer_on(const I2C_HandleTypeDef *bus) {
    const uintptr_t unit = bus && bus->Instance ? (uintptr_t)bus->Instance : (uintptr_t)I2C1;
    return &transfers[(unit - (uintptr_t)I2C1) / UNIT_BYTES % UNITS];
}

// TIMINGR counts the peripheral's own clock, which the source seldom shows. But standard mode is
// low about as long as it is high, and the fast modes at least twice as long.
static uint64_t guess_speed(uint32_t timing) {
    const unsigned low = (timing & 0xFF) + 1;
    const unsigned high = (timing >> 8 & 0xFF) + 1;
    return low >= 2 * high ? lcdsim_guess_hz("I2C", "--i2c-speed", 400000, 1000000)
                           : lcdsim_guess_hz("I2C", "--i2c-speed", 100000, 400000);
}

// Each edge also waits two clocks and the analog filter (RM0360, 22.4.9). The bus's own slopes come
// on top, so a rate just above a standard one is taken for that.
static uint64_t speed_of(uint32_t timing, uint64_t kernel_hz) {
    static const uint64_t standard_hz[] = {100000, 400000, 1000000};
    const uint64_t clocks =
        (uint64_t)((timing >> 28) + 1) * ((timing & 0xFF) + (timing >> 8 & 0xFF) + 2) + 4;
    const uint64_t hz = LCDSIM_S / (clocks * LCDSIM_S / kernel_hz + 100 * LCDSIM_NS);
    for (size_t i = 0; i < sizeof standard_hz / sizeof *standard_hz; i++)
        if (hz > standard_hz[i] && hz < standard_hz[i] / 4 * 5)
            return standard_hz[i];
    return hz;
}

// The fastest of the sources that the program chooses for any I2C. Unless it does, an F3's and an
// F0's first run from the internal oscillator, and the others from their bus. 0 if it is not known.
static uint64_t kernel_hz_of(uintptr_t unit) {
    const uint64_t bus_hz = stm32_known_bus_hz(1);
    if (!bus_hz || (stm32_is_family("f0") && unit == (uintptr_t)I2C2))
        return bus_hz;
    if (stm32_start_up_code_has("i2c-system"))
        return HAL_RCC_GetSysClockFreq();
    if (!stm32_start_up_code_has("i2c-internal"))
        return stm32_is(LAYOUT_F0) ? stm32_internal_hz() : bus_hz;
    return stm32_start_up_code_has("i2c-bus") && bus_hz > stm32_internal_hz() ? bus_hz
                                                                              : stm32_internal_hz();
}

void stm32_i2c_follow_timing(uintptr_t unit, uint32_t timing) {
    const uint64_t kernel_hz = kernel_hz_of(unit);
    if (timing && kernel_hz) {
        lcdsim_assume(
            "I2C runs from the source that the program names, or its usual one (--i2c-speed)");
        lcdsim_i2c_speed((uint32_t)speed_of(timing, kernel_hz));
    } else if (!lcdsim_get_conditions().i2c_hz) {
        lcdsim_i2c_speed((uint32_t)guess_speed(timing));
    }
}

void lcdsim_stm32_use_i2c(uintptr_t unit) {
    lcdsim_i2c_use_unit((unsigned)(unit - (uintptr_t)I2C1) / UNIT_BYTES);
}

static uint8_t begin(const I2C_HandleTypeDef *bus, uint16_t shifted_address) {
    // The HAL's calls return HAL_BUSY unless the handle's State is HAL_I2C_STATE_READY.
    if (!(bus && bus->lcdsim_state[0]) && lcdsim_get_conditions().is_whole)
        lcdsim_cannot_work(
            "I2C is used with a handle that HAL_I2C_Init() has not set up, so the HAL sends "
            "nothing",
            "call MX_I2C1_Init(), or its like, before this, and pass that handle");
    if (bus && bus->Instance)
        lcdsim_stm32_use_i2c((uintptr_t)bus->Instance);
    if (bus && bus->Init.ClockSpeed)
        lcdsim_i2c_speed(bus->Init.ClockSpeed);
    else
        stm32_i2c_follow_timing(bus ? (uintptr_t)bus->Instance : 0, bus ? bus->Init.Timing : 0);
    return shifted_address >> 1 & 0x7F;
}

// CR1 is the first register of both kinds.
void stm32_i2c_take_unit(uint32_t unit) {
    lcdsim_stm32_use_i2c(unit);
    if (!(*lcdsim_register(unit) & I2C_CR1_PE))
        lcdsim_cannot_work("the I2C is started while it is not enabled", "set PE in its CR1 first");
    stm32_require_unit_clock(unit, "I2C", 1 + (unsigned)(unit - (uintptr_t)I2C1) / UNIT_BYTES);
    static bool has_pins;
    has_pins = has_pins || hal_has_set_up || !lcdsim_get_conditions().is_whole ||
               stm32_count_alternate_pins() >= 2;
    if (!has_pins)
        lcdsim_cannot_work("the I2C is started, but no two pins have been given to any unit",
                           "put SDA and SCL in their alternate function first, as open drains");
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *bus) {
    if (!bus)
        return HAL_ERROR;
    bus->lcdsim_state[0] = hal_has_set_up = true;
    if (bus->Instance) {
        stm32_clock_unit((uint32_t)(uintptr_t)bus->Instance);
        *lcdsim_register((uint32_t)(uintptr_t)bus->Instance) |= I2C_CR1_PE;
    }
    return HAL_OK;
}

// Whoever asks may be asking in a loop.
static bool is_busy(const I2C_HandleTypeDef *bus) {
    const struct transfer *transfer = transfer_on(bus);
    if (transfer->bus)
        lcdsim_poll();
    return transfer->bus && lcdsim_uptime_ps() < transfer->ends_at;
}

HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *bus) {
    return is_busy(bus) ? HAL_I2C_STATE_BUSY_TX : HAL_I2C_STATE_READY;
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *bus, uint16_t address, uint32_t trials,
                                        uint32_t timeout) {
    (void)trials;
    return HAL_I2C_Master_Transmit(bus, address, NULL, 0, timeout);
}

// The HAL gives up after more ticks than that, and at once for 0 (I2C_WaitOnBTFFlagUntilTimeout).
static uint64_t timeout_ps(uint32_t ms) {
    return ms * LCDSIM_MS;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *bus, uint16_t address,
                                          const uint8_t *bytes, uint16_t count, uint32_t timeout) {
    if (is_busy(bus))
        return HAL_BUSY;
    return lcdsim_i2c_write_within(begin(bus, address), bytes, count, timeout_ps(timeout))
               ? HAL_OK
               : HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *bus, uint16_t address, uint8_t *bytes,
                                         uint16_t count, uint32_t timeout) {
    if (is_busy(bus))
        return HAL_BUSY;
    return lcdsim_i2c_read_within(begin(bus, address), bytes, count, timeout_ps(timeout))
               ? HAL_OK
               : HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                    uint16_t place_size, const uint8_t *bytes, uint16_t count,
                                    uint32_t timeout) {
    uint8_t all[2 + count];
    const size_t skipped = place_size == I2C_MEMADD_SIZE_8BIT;
    all[0] = (uint8_t)(place >> 8);
    all[1] = (uint8_t)place;
    if (count)
        memcpy(all + 2, bytes, count);
    return HAL_I2C_Master_Transmit(bus, address, all + skipped, (uint16_t)(sizeof all - skipped),
                                   timeout);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                   uint16_t place_size, uint8_t *bytes, uint16_t count,
                                   uint32_t timeout) {
    const HAL_StatusTypeDef status =
        HAL_I2C_Mem_Write(bus, address, place, place_size, NULL, 0, timeout);
    return status == HAL_OK ? HAL_I2C_Master_Receive(bus, address, bytes, count, timeout) : status;
}

static bool call_in_background(I2C_HandleTypeDef *bus, uint16_t address, bool reads) {
    const uint8_t target = begin(bus, address);
    lcdsim_assume("a buffer for DMA or an interrupt is read when it is handed over");
    lcdsim_i2c_step(LCDSIM_I2C_START, 0);
    return lcdsim_i2c_step(LCDSIM_I2C_SEND, (uint8_t)(target << 1 | reads)).acknowledged;
}

static void send_in_background(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        lcdsim_i2c_step(LCDSIM_I2C_SEND, bytes[i]);
}

static bool point_in_background(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                uint16_t place_size) {
    const uint8_t bytes[] = {(uint8_t)(place >> 8), (uint8_t)place};
    const size_t skipped = place_size == I2C_MEMADD_SIZE_8BIT;
    const bool answered = call_in_background(bus, address, false);
    send_in_background(bytes + skipped, answered ? sizeof bytes - skipped : 0);
    return answered;
}

static bool receive_in_background(I2C_HandleTypeDef *bus, uint16_t address, uint8_t *bytes,
                                  size_t count) {
    const bool answered = call_in_background(bus, address, true);
    for (size_t i = 0; answered && i < count; i++)
        bytes[i] =
            lcdsim_i2c_step(i + 1 < count ? LCDSIM_I2C_RECEIVE : LCDSIM_I2C_RECEIVE_LAST, 0).byte;
    return answered;
}

static HAL_StatusTypeDef end_in_background(I2C_HandleTypeDef *bus,
                                           void (*callback)(I2C_HandleTypeDef *bus)) {
    *transfer_on(bus) =
        (struct transfer){bus, lcdsim_i2c_step(LCDSIM_I2C_STOP, 0).done_ps, callback};
    cortex_set_alarm();
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit_DMA(I2C_HandleTypeDef *bus, uint16_t address,
                                              const uint8_t *bytes, uint16_t count) {
    if (is_busy(bus))
        return HAL_BUSY;
    if (call_in_background(bus, address, false))
        send_in_background(bytes, count);
    return end_in_background(bus, HAL_I2C_MasterTxCpltCallback);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive_DMA(I2C_HandleTypeDef *bus, uint16_t address,
                                             uint8_t *bytes, uint16_t count) {
    if (is_busy(bus))
        return HAL_BUSY;
    const bool answered = receive_in_background(bus, address, bytes, count);
    return end_in_background(bus, answered ? HAL_I2C_MasterRxCpltCallback : HAL_I2C_ErrorCallback);
}

HAL_StatusTypeDef HAL_I2C_Mem_Write_DMA(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                        uint16_t place_size, const uint8_t *bytes, uint16_t count) {
    if (is_busy(bus))
        return HAL_BUSY;
    const bool answered = point_in_background(bus, address, place, place_size);
    send_in_background(bytes, answered ? count : 0);
    return end_in_background(bus, answered ? HAL_I2C_MemTxCpltCallback : HAL_I2C_ErrorCallback);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read_DMA(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                       uint16_t place_size, uint8_t *bytes, uint16_t count) {
    if (is_busy(bus))
        return HAL_BUSY;
    const bool answered = point_in_background(bus, address, place, place_size) &&
                          receive_in_background(bus, address, bytes, count);
    return end_in_background(bus, answered ? HAL_I2C_MemRxCpltCallback : HAL_I2C_ErrorCallback);
}

// NULL if none goes on.
static struct transfer *first_to_end(void) {
    struct transfer *first = NULL;
    for (struct transfer *transfer = transfers; transfer < transfers + UNITS; transfer++)
        if (transfer->bus && (!first || transfer->ends_at < first->ends_at))
            first = transfer;
    return first;
}

uint64_t stm32_i2c_next_interrupt(void) {
    const struct transfer *first = first_to_end();
    return first ? first->ends_at : LCDSIM_NEVER;
}

bool stm32_i2c_take_interrupt(void) {
    struct transfer *first = first_to_end();
    if (!first || lcdsim_uptime_ps() < first->ends_at)
        return false;
    const struct transfer ended = *first;
    first->bus = NULL;
    stm32_name_handler_or_dma("I2C");
    if (ended.callback)
        ended.callback(ended.bus);
    return true;
}
