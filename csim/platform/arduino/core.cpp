// Pins, time and main(). docs/platforms.md gives the reason for each delay's length.

#include <Arduino.h>
#include <lcdsim_platform.h>

// A program may bring its own main() in their place.
#pragma weak setup
#pragma weak loop

namespace {
constexpr uint64_t US = 1000, MS = 1000 * US, MICROS_STEP = 4 * US, TWO_CYCLES = 125;
}

void pinMode(uint8_t pin, uint8_t mode) {
    if (mode == OUTPUT)
        lcdsim_gpio_direct(pin, 1, 1);
    else
        lcdsim_gpio_configure(pin, 1, 0, mode == INPUT_PULLUP);
}

void digitalWrite(uint8_t pin, uint8_t level) {
    lcdsim_gpio_write(pin, 1, level != LOW);
}

int digitalRead(uint8_t pin) {
    return static_cast<int>(lcdsim_gpio_read(pin, 1));
}

void analogWrite(uint8_t pin, int value) {
    lcdsim_gpio_configure(pin, 1, 1, value >= 128);
}

// A conversion takes 13 clocks of 8 µs. Nothing is connected, and a keypad shield reads so at rest.
int analogRead(uint8_t) {
    lcdsim_delay_ns(104 * US);
    return 1023;
}

void delay(unsigned long ms) {
    const uint64_t ns = static_cast<uint32_t>(ms) * MS;
    lcdsim_delay_ns(ns ? ns - MICROS_STEP : 0);
}

void delayMicroseconds(unsigned int us) {
    if (us > 16383)
        lcdsim_note("delayMicroseconds() was given more than 16383, which overflows on a 16 MHz "
                    "AVR; use delay(), or check the binary with `lcdsim avr`");
    lcdsim_delay_ns(us ? us * US - TWO_CYCLES : 0);
}

unsigned long millis() {
    return lcdsim_ticks(MS);
}

unsigned long micros() {
    return lcdsim_ticks(MICROS_STEP) * (MICROS_STEP / US);
}

void init() {}
void yield() {}

int main() {
    constexpr unsigned TURNS_OF_AN_EMPTY_LOOP = 1000000, TURNS_OF_A_POLL = 1000;
    if (!setup || !loop) {
        lcdsim_refuse("there is no setup() and loop(); add a sketch that defines both, after "
                      "#include <Arduino.h>");
        return 2;
    }
    setup();
    for (unsigned empty_turns = 0, quick_turns = 0; empty_turns < TURNS_OF_AN_EMPTY_LOOP;) {
        const uint64_t began = lcdsim_peek_ns(), activity = lcdsim_activity();
        loop();
        const uint64_t took = lcdsim_peek_ns() - began;
        empty_turns = took || lcdsim_activity() != activity ? 0 : empty_turns + 1;
        // A loop() that polls a button must still reach --until when the GPIO time is zero.
        quick_turns = took < US && !empty_turns ? quick_turns + 1 : 0;
        if (quick_turns > TURNS_OF_A_POLL)
            lcdsim_delay_ns(US);
    }
    lcdsim_note("the firmware idles in an empty loop(), so the run ended there");
    return 0;
}
