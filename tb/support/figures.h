// The datasheets' limits, typed in apart from csim/profiles so that each checks the other.
#pragma once

#include <stdint.h>

struct figures {
    const char *profile;
    uint64_t cycle, pulse, low, edge, addr_setup, addr_hold, data_setup, data_hold, read_delay,
        read_hold; // ns
    uint64_t fosc_khz, clear_us, other_us, data_us, power_on_ms;
};

// clang-format off
static const struct figures datasheets[] = {
    {"prc1602a-5v",   400, 150,   0, 25,  30, 10,  40, 10, 100, 20, 270, 1520, 38, 38, 15},
    {"prc2002a-5v",   400, 150,   0, 25,  30, 10,  40, 10, 100, 20, 270, 1520, 38, 38, 15},
    {"prc2002a-3v",  1000, 450,   0, 25,  60, 20, 195, 10, 360,  5, 270, 1520, 38, 38, 40},
    {"1602a-hj",     1000, 450,   0, 25, 100, 10, 100, 20, 190, 20, 250, 1640, 40, 40, 15},
    {"hd44780u-5v",   500, 230,   0, 20,  40, 10,  80, 10, 160,  5, 270, 1520, 37, 37, 15},
    {"1602a-qapass",  500, 230,   0, 20,  40, 10,  80, 10, 160,  5, 270, 1520, 37, 37, 15},
    {"ks0066u-5v",    500, 230, 230, 20,  40, 10,  80, 10, 120,  5, 270, 1530, 39, 43, 30},
    {"splc780c-5v",   500, 230,   0, 20,  40, 10,  80, 10, 120,  5, 270, 1520, 38, 38, 15},
    {"hd44780u-3v",  1000, 450,   0, 25,  60, 20, 195, 10, 360,  5, 270, 1520, 37, 37, 40},
    {"ks0066u-3v",   1000, 450, 450, 25,  60, 20, 195, 10, 360,  5, 270, 1530, 39, 43, 40},
    {"splc780c-3v",  1000, 450,   0, 25,  60, 20, 195, 10, 360,  5, 270, 1520, 38, 38, 40},
};
// clang-format on
