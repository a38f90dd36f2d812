// Function Set comes straight after the nibble that selects 4-bit mode.

#include "lcd.h"

int main(void) {
    wake_up();
    nibble(0, 0x20);
    configure();
    print("Hi");
    return 0;
}
