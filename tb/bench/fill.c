// Prints the simulated time that the project's driver takes to fill a 16x2 screen, polling.

#include "../../firmware/ports/port.h"

#include <lcdsim_platform.h>
#include <stdio.h>

int main(void) {
    enum { INSTRUCTIONS = 2 + 32, EXECUTION_NS = 37000 };
    struct hd44780 lcd = {.glass = {.columns = 16, .rows = 2}};
    port_connect(&lcd.bus, 0);
    int failed = hd44780_init(&lcd) || hd44780_read_address(&lcd);
    const uint64_t began = lcdsim_peek_ns();
    for (uint8_t row = 0; row < 2; row++)
        failed |= hd44780_go_to(&lcd, row, 0) || hd44780_print(&lcd, "0123456789abcdef");
    // The last character has only begun to execute.
    printf("fill %llu %d\n", (unsigned long long)(lcdsim_peek_ns() - began) + EXECUTION_NS,
           INSTRUCTIONS * EXECUTION_NS);
    return failed;
}
