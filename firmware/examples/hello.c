/* Two rows of text and a custom glyph. -DMODE=PORT_TIMED, say, chooses another mode. */

#include "../ports/port.h"

#ifndef MODE
#define MODE 0
#endif

int main(void) {
    static const uint8_t tick[8] = {0x00, 0x01, 0x03, 0x16, 0x1C, 0x08, 0x00, 0x00};
    struct hd44780 lcd = {.glass = {.columns = 16, .rows = 2}};
    port_connect(&lcd.bus, MODE);
    const bool failed = hd44780_init(&lcd) || hd44780_define_glyph(&lcd, 0, tick) ||
                        hd44780_print(&lcd, "Hello, lcdsim") || hd44780_go_to(&lcd, 1, 0) ||
                        hd44780_print(&lcd, "In spec ") || hd44780_put(&lcd, 0);
    return failed;
}
