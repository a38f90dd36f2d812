#include "hd44780_pcf8574.h"

/* A byte on I2C outlasts every nanosecond limit, so each change needs only a byte of its own. */

static uint8_t port_with(const struct hd44780_pcf8574 *backpack, bool data, unsigned nibble) {
    const struct hd44780_pcf8574_map *map = &backpack->map;
    return (uint8_t)(nibble << map->db4_bit | (data ? map->rs : 0U) |
                     (backpack->lit ? map->backlight : 0U));
}

static int write_pulse(const void *context, bool data, uint8_t value) {
    const struct hd44780_pcf8574 *backpack = context;
    const uint8_t port = port_with(backpack, data, value >> 4U);
    const uint8_t bytes[] = {port, port | backpack->map.e, port};
    return backpack->write(backpack->context, bytes, sizeof bytes) ? HD44780_OK
                                                                   : HD44780_BUS_FAILED;
}

/* A one on the expander's port is a weak pull-up, which lets the module answer. */
static int read_pulse(const void *context, bool data) {
    const struct hd44780_pcf8574 *backpack = context;
    const uint8_t port = port_with(backpack, data, 0x0F) | backpack->map.rw;
    const uint8_t bytes[] = {port, port | backpack->map.e};
    uint8_t levels = 0;
    if (!backpack->write(backpack->context, bytes, sizeof bytes) ||
        !backpack->read(backpack->context, &levels) ||
        !backpack->write(backpack->context, &port, 1))
        return HD44780_BUS_FAILED;
    return (levels >> backpack->map.db4_bit & 0x0F) << 4;
}

static void delay_us(const void *context, uint16_t us) {
    const struct hd44780_pcf8574 *backpack = context;
    backpack->delay_us(backpack->context, us);
}

void hd44780_use_pcf8574(struct hd44780_bus *bus, const struct hd44780_pcf8574 *backpack) {
    *bus = (struct hd44780_bus){write_pulse, backpack->read ? read_pulse : NULL, delay_us, backpack,
                                false};
}
