// What a signal's name says about the pin that it carries.
#pragma once

#include <stdbool.h>

enum { NAMES_NO_PIN = -1, NAMES_DATA_BUS = -2 };

struct name_meaning {
    int pin;
    bool of_lcd;   // the name says "lcd"
    unsigned stem; // data lines of one bus share it
};

struct name_meaning signal_name_meaning(const char *name);
