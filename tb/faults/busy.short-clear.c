// 2.0 ms after Clear is enough at 270 kHz, and too little at 190 kHz.

#include "lcd.h"

int main(void) {
    init();
    send(0, 0x01);
    delay_us(2000);
    print("Hi");
    return 0;
}
