// The corrected twin of addr-setup.backpack.c.

#include "lcd.h"

enum { RS = 0x01, E = 0x04 };

static void backpack_nibble(unsigned rs, unsigned value, uint64_t wait_us) {
    const uint8_t port = (uint8_t)((value & DATA_LINES) | rs);
    const uint8_t bytes[] = {port, port | E, port};
    lcdsim_i2c_write(0x27, bytes, sizeof bytes);
    delay_us(wait_us);
}

int main(void) {
    static const uint8_t nibbles[] = {0x30, 0x30, 0x30, 0x20, 0x20, 0x80, 0x00, 0xC0, 0x00, 0x10};
    lcdsim_i2c_write(0x27, (const uint8_t[]){0}, 1);
    delay_us(50000);
    for (size_t i = 0; i < sizeof nibbles; i++)
        backpack_nibble(0, nibbles[i], 5000);
    for (const char *text = "Hi"; *text; text++) {
        backpack_nibble(RS, (unsigned)*text, 0);
        backpack_nibble(RS, (unsigned)*text << 4, 0);
    }
    return 0;
}
