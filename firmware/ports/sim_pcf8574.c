/* The usual I2C backpack under lcdsim: --wiring pcf8574. */

#include "../hd44780_pcf8574.h"
#include "port.h"

#include <lcdsim.h>

enum { ADDRESS = 0x27 };

static bool write_bytes(void *context, const uint8_t *bytes, size_t count) {
    (void)context;
    return lcdsim_i2c_write(ADDRESS, bytes, count);
}

static bool read_byte(void *context, uint8_t *byte) {
    (void)context;
    return lcdsim_i2c_read(ADDRESS, byte, 1);
}

static void delay_us(void *context, uint16_t us) {
    (void)context;
    lcdsim_delay_ns(UINT64_C(1000) * us);
}

void port_connect(struct hd44780_bus *bus, unsigned mode) {
    static const struct hd44780_pcf8574 polled = {
        write_bytes, read_byte, delay_us, NULL, HD44780_PCF8574_USUAL_MAP, true};
    static const struct hd44780_pcf8574 timed = {
        write_bytes, NULL, delay_us, NULL, HD44780_PCF8574_USUAL_MAP, true};
    hd44780_use_pcf8574(bus, mode & PORT_TIMED ? &timed : &polled);
}
