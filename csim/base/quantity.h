// Numbers with units, read and written exactly, with no floating point in between.
#pragma once

#include "base/problem.h"

#include <stdint.h>

#define PS_PER_NS UINT64_C(1000)
#define PS_PER_US UINT64_C(1000000)
#define PS_PER_MS UINT64_C(1000000000)
#define PS_PER_S UINT64_C(1000000000000)

// Simulated time ends at 100 days. The sum of two times cannot overflow.
#define TIME_MAX_PS (UINT64_C(8640000) * PS_PER_S)

// Held in picoseconds, hertz, millivolts and hundredths of a percent.
enum dimension { DIMENSION_TIME, DIMENSION_FREQUENCY, DIMENSION_VOLTAGE, DIMENSION_PERCENT };

// digits x 10^exponent
struct decimal {
    uint64_t digits;
    int exponent;
    bool negative;
};

// Reads a number such as -1.5e-3 and returns its end, or NULL if there is none.
const char *decimal_read(const char *text, char point, struct decimal *number);

// number x 10^exponent, rounded to the nearest integer. False beyond TIME_MAX_PS.
bool decimal_scale(struct decimal number, int exponent, int64_t *value);

// The power of ten that turns a time in this unit into picoseconds.
bool time_unit_exponent(const char *unit, int *exponent);

bool quantity_parse(const char *text, enum dimension dimension, uint64_t *value,
                    struct problem *problem);
bool quantity_parse_signed(const char *text, enum dimension dimension, int64_t *value,
                           struct problem *problem);

// How long this many ticks of a clock take, rounded down; UINT64_MAX beyond TIME_MAX_PS.
uint64_t ticks_to_ps(uint64_t ticks, uint64_t hz);

// Returned by value, so that several can stand in one printf.
struct quantity_text {
    char text[40];
};

// Every digit that the value has: "1.52 ms". TIGHT leaves out the space, for a command line.
struct quantity_text quantity_format(uint64_t value, enum dimension dimension, bool tight);

// A point in time, in the recording's or the run's own milliseconds: "15.000 ms".
struct quantity_text moment_format(int64_t time_ps);

// From a microsecond on, rounded up to whole nanoseconds, for a sentence.
uint64_t time_readable(uint64_t ps);

// Rounded to six digits, for a table.
uint64_t time_brief(uint64_t ps);

#define SHOW(value, dimension) (quantity_format(value, dimension, false).text)
#define SHOW_TIGHT(value, dimension) (quantity_format(value, dimension, true).text)
#define SHOW_TIME(ps) SHOW(ps, DIMENSION_TIME)
#define SHOW_TIME_BRIEF(ps) SHOW_TIME(time_brief(ps))
#define SHOW_HZ(hz) SHOW(hz, DIMENSION_FREQUENCY)
#define SHOW_MOMENT(ps) (moment_format(ps).text)
