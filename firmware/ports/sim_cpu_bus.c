/* A CPU's bus under lcdsim: --wiring mc6800, mcs51 or z80. The CPU's cycle is the pulse of E. */

#include "port.h"

#include <lcdsim.h>

static int write_register(const void *context, bool data, uint8_t value) {
    (void)context;
    lcdsim_bus_write(lcdsim_bus_address(data, false), value);
    return HD44780_OK;
}

static int read_register(const void *context, bool data) {
    (void)context;
    return lcdsim_bus_read(lcdsim_bus_address(data, true));
}

static void delay_us(const void *context, uint16_t us) {
    (void)context;
    lcdsim_delay_ns(UINT64_C(1000) * us);
}

void port_connect(struct hd44780_bus *bus, unsigned mode) {
    *bus = (struct hd44780_bus){write_register, mode & PORT_TIMED ? NULL : read_register, delay_us,
                                NULL, true};
}
