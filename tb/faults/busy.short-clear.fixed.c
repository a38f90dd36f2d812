// The corrected twin of busy.short-clear.c.

#include "lcd.h"

int main(void) {
    init();
    send(0, 0x01);
    delay_us(2200);
    print("Hi");
    return 0;
}
