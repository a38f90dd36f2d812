// The data pins are left as inputs after a read.

#include "lcd.h"

static void strobe(unsigned control) {
    lcdsim_write(LCDSIM_RS | LCDSIM_RW, control);
    delay_us(1);
    lcdsim_write(LCDSIM_E, LCDSIM_E);
    delay_us(1);
    lcdsim_write(LCDSIM_E, 0);
    delay_us(1);
}

int main(void) {
    init();
    print("Hi");
    lcdsim_release(DATA_LINES);
    strobe(LCDSIM_RW);
    strobe(LCDSIM_RW);
    strobe(LCDSIM_RS);
    nibble(LCDSIM_RS, 0x00);
    return 0;
}
