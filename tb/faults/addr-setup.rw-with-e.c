// R/W and E rise in one port write.

#include "lcd.h"

static unsigned read_nibble(void) {
    lcdsim_release(DATA_LINES);
    lcdsim_write(LCDSIM_RW | LCDSIM_E, LCDSIM_RW | LCDSIM_E);
    delay_us(1);
    const unsigned levels = lcdsim_read(DATA_LINES);
    lcdsim_write(LCDSIM_E, 0);
    delay_us(1);
    return levels;
}

int main(void) {
    init();
    const unsigned status = read_nibble();
    read_nibble();
    print(status & LCDSIM_DB7 ? "Busy" : "Hi");
    return 0;
}
