/* Port pins under lcdsim, whose pin masks are the driver's own. */

#include "../hd44780_pins.h"
#include "port.h"

#include <lcdsim.h>

static void write_pins(void *context, unsigned pins, unsigned levels) {
    (void)context;
    lcdsim_write(pins, levels);
}

static void release_pins(void *context, unsigned pins) {
    (void)context;
    lcdsim_release(pins);
}

static unsigned read_pins(void *context, unsigned pins) {
    (void)context;
    return lcdsim_read(pins);
}

static void delay_ns(void *context, uint16_t ns) {
    (void)context;
    lcdsim_delay_ns(ns);
}

static void delay_us(void *context, uint16_t us) {
    (void)context;
    lcdsim_delay_ns(UINT64_C(1000) * us);
}

void port_connect(struct hd44780_bus *bus, unsigned mode) {
    static const struct hd44780_pins modes[] = {
        {write_pins, release_pins, read_pins, delay_ns, delay_us, NULL, false},
        {write_pins, release_pins, read_pins, delay_ns, delay_us, NULL, true},
        {write_pins, NULL, NULL, delay_ns, delay_us, NULL, false},
        {write_pins, NULL, NULL, delay_ns, delay_us, NULL, true},
    };
    hd44780_use_pins(bus, &modes[mode & (PORT_EIGHT_BIT | PORT_TIMED)]);
}
