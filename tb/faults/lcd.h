// The correct parts that the faulty drivers share: 4-bit, timed, on port pins.
#pragma once

#include <lcdsim.h>

enum { DATA_LINES = 0xF0 };

static inline void nibble(unsigned rs, unsigned value) {
    lcdsim_write(LCDSIM_RS | LCDSIM_RW | LCDSIM_E | DATA_LINES, rs | (value & DATA_LINES));
    lcdsim_delay_ns(200);
    lcdsim_write(LCDSIM_E, LCDSIM_E);
    lcdsim_delay_ns(500);
    lcdsim_write(LCDSIM_E, 0);
    lcdsim_delay_ns(500);
}

static inline void delay_us(uint64_t us) {
    lcdsim_delay_ns(us * 1000);
}

static inline void send(unsigned rs, unsigned value) {
    nibble(rs, value);
    nibble(rs, value << 4);
    delay_us(70);
}

static inline void print(const char *text) {
    while (*text)
        send(LCDSIM_RS, (unsigned char)*text++);
}

static inline void wake_up(void) {
    delay_us(50000);
    for (int writes = 0; writes < 3; writes++) {
        nibble(0, 0x30);
        delay_us(5000);
    }
}

static inline void select_4_bits(void) {
    nibble(0, 0x20);
    delay_us(70);
}

static inline void configure(void) {
    send(0, 0x28);
    send(0, 0x0C);
    send(0, 0x06);
    send(0, 0x01);
    delay_us(2400);
}

static inline void init(void) {
    wake_up();
    select_4_bits();
    configure();
}
