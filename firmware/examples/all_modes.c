/* The release gate's program: every call of the driver in all four modes, under lcdsim.
 * The timed modes come first, while R/W is still unwired. */

#include "../ports/port.h"

#include <lcdsim.h>
#include <string.h>

static const uint8_t bell[8] = {0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00};

static bool reads_back(struct hd44780 *lcd) {
    uint8_t rows[8];
    return !hd44780_go_to(lcd, 1, 5) && hd44780_read_address(lcd) == 0x45 &&
           hd44780_read_cell(lcd, 0, 2) == 'a' && !hd44780_read_glyph(lcd, 3, rows) &&
           memcmp(rows, bell, sizeof bell) == 0;
}

static bool exercise(unsigned mode) {
    struct hd44780 lcd = {.glass = {.columns = 16, .rows = 2}};
    port_connect(&lcd.bus, mode);
    const bool failed = hd44780_init(&lcd) || hd44780_print(&lcd, "gone") || hd44780_clear(&lcd) ||
                        hd44780_define_glyph(&lcd, 3, bell) ||
                        hd44780_move(&lcd, HD44780_MOVE_DISPLAY) || hd44780_home(&lcd) ||
                        hd44780_print(&lcd, "Ready") || hd44780_move(&lcd, HD44780_MOVE_RIGHT) ||
                        hd44780_put(&lcd, 3) || hd44780_entry_mode(&lcd, 0) ||
                        hd44780_go_to(&lcd, 1, 3) || hd44780_print(&lcd, "pihs") ||
                        hd44780_display(&lcd, HD44780_DISPLAY_ON | HD44780_CURSOR);
    lcdsim_expect_row(0, "Ready \\3");
    lcdsim_expect_row(1, "ship");
    return !failed && (mode & PORT_TIMED || reads_back(&lcd));
}

int main(void) {
    return !(exercise(PORT_TIMED) && exercise(PORT_TIMED | PORT_EIGHT_BIT) &&
             exercise(PORT_EIGHT_BIT) && exercise(0));
}
