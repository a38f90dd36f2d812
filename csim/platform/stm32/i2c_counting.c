// The I2C master of the families after the F4, which counts its bytes (RM0440, "Hardware transfer
// management"). One unit works at a time.

#include "stm32.h"

enum { CR2 = 0x04, TIMINGR = 0x10, ISR = 0x18, ICR = 0x1C, RXDR = 0x24, TXDR = 0x28 };
enum { FLAGS = 8 };

static struct {
    uint64_t set_at[FLAGS]; // of each bit of ISR
    uint64_t done_at;       // when the bus has caught up with the steps so far
    uint32_t unit, bytes_left;
    bool is_open, is_reading, holds_byte;
    uint8_t received;
} bus;

static uint32_t *control(void) {
    return lcdsim_register(bus.unit + CR2);
}

static void set_flags(uint32_t flags, uint64_t at) {
    for (unsigned bit = 0; bit < FLAGS; bit++)
        bus.set_at[bit] = flags >> bit & 1 ? at : bus.set_at[bit];
}

static void clear_flags(uint32_t flags) {
    set_flags(flags, LCDSIM_NEVER);
}

static bool is_ours(uint32_t address) {
    if (address - (uintptr_t)I2C1 >= 3UL * UNIT_BYTES || stm32_is(LAYOUT_F1) || stm32_is(LAYOUT_F4))
        return false;
    if (!bus.unit)
        clear_flags(~I2C_ISR_TXE);
    bus.unit = address / UNIT_BYTES * UNIT_BYTES;
    return true;
}

static lcdsim_i2c_result step(lcdsim_i2c_action action, uint8_t byte) {
    const lcdsim_i2c_result result = lcdsim_i2c_step(action, byte);
    bus.done_at = result.done_ps;
    return result;
}

static void stop(void) {
    step(LCDSIM_I2C_STOP, 0);
    bus.is_open = false;
    bus.bytes_left = 0;
    clear_flags(I2C_ISR_TC | I2C_ISR_TXIS);
    set_flags(I2C_ISR_STOPF, bus.done_at);
}

// A byte that is not acknowledged ends the transfer.
static bool send(uint8_t byte) {
    if (step(LCDSIM_I2C_SEND, byte).acknowledged)
        return true;
    set_flags(I2C_ISR_NACKF, bus.done_at);
    stop();
    return false;
}

static void end_count(void) {
    if (*control() & I2C_CR2_RELOAD)
        set_flags(I2C_ISR_TCR, bus.done_at);
    else if (*control() & I2C_CR2_AUTOEND)
        stop();
    else
        set_flags(I2C_ISR_TC, bus.done_at);
}

static void receive(void) {
    const bool is_last = !--bus.bytes_left && !(*control() & I2C_CR2_RELOAD);
    bus.received = step(is_last ? LCDSIM_I2C_RECEIVE_LAST : LCDSIM_I2C_RECEIVE, 0).byte;
    set_flags(I2C_ISR_RXNE, bus.done_at);
    if (!bus.bytes_left)
        end_count();
}

// TXDR is free again as soon as its byte has moved on to the shift register.
static void send_held_byte(void) {
    const uint64_t taken_at = bus.done_at;
    bus.holds_byte = false;
    set_flags(I2C_ISR_TXE, taken_at);
    if (!send((uint8_t)*lcdsim_register(bus.unit + TXDR)))
        return;
    if (--bus.bytes_left)
        set_flags(I2C_ISR_TXIS, taken_at);
    else
        end_count();
}

static void begin_count(void) {
    bus.bytes_left = (*control() & I2C_CR2_NBYTES) >> I2C_CR2_NBYTES_Pos;
    clear_flags(I2C_ISR_TC | I2C_ISR_TCR);
    if (!bus.bytes_left)
        end_count();
    else if (bus.is_reading)
        receive();
    else if (bus.holds_byte)
        send_held_byte();
    else
        set_flags(I2C_ISR_TXIS, bus.done_at);
}

static void follow_control(void) {
    const uint32_t asked = *control();
    *control() &= ~(I2C_CR2_START | I2C_CR2_STOP);
    if (asked & I2C_CR2_START) {
        stm32_i2c_take_unit(bus.unit);
        stm32_i2c_follow_timing(bus.unit, *lcdsim_register(bus.unit + TIMINGR));
        step(LCDSIM_I2C_START, 0);
        bus.is_open = true;
        bus.is_reading = asked & I2C_CR2_RD_WRN;
        if (send((uint8_t)((asked & 0xFE) | bus.is_reading)))
            begin_count();
    } else if (asked & I2C_CR2_STOP) {
        if (bus.is_open)
            stop();
    } else if (bus.set_at[I2C_ISR_TCR_Pos] != LCDSIM_NEVER && asked & I2C_CR2_NBYTES) {
        begin_count();
    }
}

static void take_byte(uint32_t before) {
    if (bus.set_at[I2C_ISR_TXE_Pos] > lcdsim_uptime_ps()) {
        *lcdsim_register(bus.unit + TXDR) = before;
        lcdsim_cannot_work("TXDR of the I2C is written while it is full, which it ignores",
                           "wait for TXIS or TXE first");
        return;
    }
    clear_flags(I2C_ISR_TXE | I2C_ISR_TXIS);
    bus.holds_byte = true;
    if (bus.bytes_left && !bus.is_reading)
        send_held_byte();
}

static lcdsim_reading read_status(void) {
    const uint64_t now = lcdsim_uptime_ps();
    lcdsim_reading reading = {bus.is_open || now < bus.done_at ? I2C_ISR_BUSY : 0,
                              now < bus.done_at ? LCDSIM_RUNNING : LCDSIM_KEPT, bus.done_at};
    for (unsigned bit = 0; bit < FLAGS; bit++) {
        if (bus.set_at[bit] <= now)
            reading.value |= 1U << bit;
        else if (bus.set_at[bit] < reading.changes_at)
            reading.changes_at = bus.set_at[bit];
    }
    return reading;
}

bool stm32_counting_i2c_read(uint32_t address, lcdsim_reading *reading) {
    if (!is_ours(address))
        return false;
    if (address % UNIT_BYTES == ISR)
        *reading = read_status();
    if (address % UNIT_BYTES == RXDR) {
        reading->value = bus.received;
        clear_flags(I2C_ISR_RXNE);
        if (bus.bytes_left && bus.is_reading)
            receive();
    }
    return true;
}

bool stm32_counting_i2c_write(uint32_t address, uint32_t before) {
    if (!is_ours(address))
        return false;
    uint32_t *cell = lcdsim_register(address);
    if (address % UNIT_BYTES == CR2)
        follow_control();
    if (address % UNIT_BYTES == TXDR)
        take_byte(before);
    if (address % UNIT_BYTES == ISR && *cell & I2C_ISR_TXE) {
        bus.holds_byte = false;
        set_flags(I2C_ISR_TXE, 0);
    }
    // A flag that is still to come cannot be cleared yet.
    if (address % UNIT_BYTES == ICR) {
        clear_flags(*cell & read_status().value & (I2C_ISR_NACKF | I2C_ISR_STOPF));
        *cell = 0;
    }
    return true;
}
