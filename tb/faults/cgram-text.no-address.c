// Text follows a glyph definition, with no DDRAM address set.

#include "lcd.h"

int main(void) {
    init();
    send(0, 0x40);
    for (int row = 0; row < 8; row++)
        send(LCDSIM_RS, 0x15);
    print("Hi");
    return 0;
}
