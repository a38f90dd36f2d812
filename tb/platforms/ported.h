// A correct 4-bit driver for any chip. A test first defines SET_E, SET_BUS and WAIT_US.
#pragma once

#ifndef WAIT_MS
#define WAIT_MS(ms) WAIT_US(1000UL * (ms))
#endif

static void nibble(unsigned char rs, unsigned char value) {
    SET_BUS(rs, (value & 15));
    WAIT_US(3);
    SET_E(1);
    WAIT_US(3);
    SET_E(0);
    WAIT_US(3);
}

static void put(unsigned char rs, unsigned char value) {
    nibble(rs, value >> 4);
    nibble(rs, value);
    WAIT_US(70);
}

static void set_up_module(void) {
    unsigned char i;
    SET_E(0);
    WAIT_MS(50);
    for (i = 0; i < 4; i++) {
        nibble(0, i < 3 ? 3 : 2);
        WAIT_MS(6);
    }
    put(0, 0x28);
    put(0, 0x0C);
    put(0, 0x06);
    put(0, 0x01);
#ifndef HASTY
    WAIT_MS(3);
#endif
}

static void hello(void) {
    set_up_module();
    put(1, 'H');
    put(1, 'i');
}
