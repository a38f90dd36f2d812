/* An ATmega of up to 20 MHz: RS, R/W and E on PB0 to PB2, DB0 to DB7 on PD0 to PD7. Define F_CPU.
 */

#include "../hd44780_pins.h"
#include "port.h"

#include <avr/io.h>
#include <util/delay_basic.h>

/* Levels first, so that a pin never drives its old one. */
static void write_pins(void *context, unsigned pins, unsigned levels) {
    const uint8_t control = (uint8_t)(pins >> 8);
    const uint8_t data = (uint8_t)pins;
    (void)context;
    PORTB = (uint8_t)((PORTB & ~(pins >> 8)) | (levels >> 8 & control));
    DDRB |= control;
    PORTD = (uint8_t)((PORTD & ~pins) | (levels & data));
    DDRD |= data;
}

static void release_pins(void *context, unsigned pins) {
    (void)context;
    DDRD &= (uint8_t)~pins;
}

static unsigned read_pins(void *context, unsigned pins) {
    (void)context;
    return PIND & pins;
}

/* A turn of the loop is four cycles, which is more than 128 ns. */
static void delay_ns(void *context, uint16_t ns) {
    (void)context;
    _delay_loop_2(ns / 128 + 1);
}

static void delay_us(void *context, uint16_t us) {
    (void)context;
    for (uint16_t steps = us / 16 + 1; steps; steps--)
        _delay_loop_2((F_CPU + 249999) / 250000); /* 16 us */
}

void port_connect(struct hd44780_bus *bus, unsigned mode) {
    static struct hd44780_pins pins = {write_pins, release_pins, NULL, delay_ns,
                                       delay_us,   NULL,         false};
    pins.read = mode & PORT_TIMED ? NULL : read_pins;
    pins.eight_bit = mode & PORT_EIGHT_BIT;
    hd44780_use_pins(bus, &pins);
}
