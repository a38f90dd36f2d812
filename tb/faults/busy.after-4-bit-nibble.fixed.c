// The corrected twin of busy.after-4-bit-nibble.c.

#include "lcd.h"

int main(void) {
    wake_up();
    nibble(0, 0x20);
    delay_us(70);
    configure();
    print("Hi");
    return 0;
}
