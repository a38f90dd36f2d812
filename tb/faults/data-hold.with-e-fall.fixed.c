// The corrected twin of data-hold.with-e-fall.c.

#include "lcd.h"

static void put_nibble(unsigned value) {
    lcdsim_write(LCDSIM_RS | DATA_LINES, LCDSIM_RS | (value & DATA_LINES));
    delay_us(1);
    lcdsim_write(LCDSIM_E, LCDSIM_E);
    delay_us(1);
    lcdsim_write(LCDSIM_E, 0);
    delay_us(1);
    lcdsim_write(DATA_LINES, 0);
    delay_us(70);
}

int main(void) {
    init();
    put_nibble('H');
    put_nibble('H' << 4);
    print("i");
    return 0;
}
