#include "base/quantity.h"

#include "base/arena.h"
#include "base/text.h"

#include <inttypes.h>
#include <string.h>

struct unit {
    const char *name;
    enum dimension dimension;
    int exponent;
    unsigned factor;
    bool shown;
};

// Those that are shown come in falling order. Micro is also the Greek mu, in both cases, and the
// one byte that legacy code pages have for it.
static const struct unit units[] = {
    {"s", DIMENSION_TIME, 12, 1, true},       {"ms", DIMENSION_TIME, 9, 1, true},
    {"µs", DIMENSION_TIME, 6, 1, true},       {"ns", DIMENSION_TIME, 3, 1, true},
    {"us", DIMENSION_TIME, 6, 1, false},      {"\u03BCs", DIMENSION_TIME, 6, 1, false},
    {"\u039Cs", DIMENSION_TIME, 6, 1, false}, {"\xB5s", DIMENSION_TIME, 6, 1, false},
    {"ps", DIMENSION_TIME, 0, 1, false},      {"fs", DIMENSION_TIME, -3, 1, false},
    {"min", DIMENSION_TIME, 12, 60, false},   {"h", DIMENSION_TIME, 12, 3600, false},
    {"GHz", DIMENSION_FREQUENCY, 9, 1, true}, {"MHz", DIMENSION_FREQUENCY, 6, 1, true},
    {"kHz", DIMENSION_FREQUENCY, 3, 1, true}, {"Hz", DIMENSION_FREQUENCY, 0, 1, true},
    {"V", DIMENSION_VOLTAGE, 3, 1, true},     {"mV", DIMENSION_VOLTAGE, 0, 1, false},
    {"%", DIMENSION_PERCENT, 2, 1, true},
};

static const char *const unit_advice[] = {
    [DIMENSION_TIME] = "a time needs ps, ns, us, ms, s, min or h, as in 10ns",
    [DIMENSION_FREQUENCY] = "a frequency needs Hz, kHz, MHz or GHz, as in 190kHz",
    [DIMENSION_VOLTAGE] = "a voltage needs V or mV, as in 3.3V",
    [DIMENSION_PERCENT] = "a share needs %, as in 10%",
};

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static const char *read_exponent(const char *text, int *exponent) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*at))
        return text;
    int value = 0;
    for (; is_digit(*at); at++)
        value = value < 1000 ? value * 10 + (*at - '0') : value;
    *exponent += text[1] == '-' ? -value : value;
    return at;
}

const char *decimal_read(const char *text, char point, struct decimal *number) {
    *number = (struct decimal){.negative = *text == '-'};
    text += *text == '-' || *text == '+';
    bool any = false;
    bool fraction = false;
    for (;; text++) {
        if (*text == point && !fraction) {
            fraction = true;
        } else if (!is_digit(*text)) {
            return any ? read_exponent(text, &number->exponent) : NULL;
        } else if (number->digits < UINT64_MAX / 10 - 1) {
            number->digits = number->digits * 10 + (uint64_t)(*text - '0');
            number->exponent -= fraction;
            any = true;
        } else {
            number->exponent += !fraction;
        }
    }
}

bool decimal_scale(struct decimal number, int exponent, int64_t *value) {
    uint64_t digits = number.digits;
    for (exponent += number.exponent; exponent > 0 && digits; exponent--) {
        if (digits > TIME_MAX_PS / 10)
            return false;
        digits *= 10;
    }
    for (; exponent < 0 && digits; exponent++)
        digits = digits / 10 + (exponent == -1 && digits % 10 >= 5);
    if (digits > TIME_MAX_PS)
        return false;
    *value = number.negative ? -(int64_t)digits : (int64_t)digits;
    return true;
}

static const struct unit *find_unit(const char *name, enum dimension dimension) {
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (units[i].dimension == dimension && text_same(units[i].name, name))
            return &units[i];
    return NULL;
}

bool time_unit_exponent(const char *unit, int *exponent) {
    const struct unit *found = find_unit(unit, DIMENSION_TIME);
    if (!found || found->factor != 1)
        return false;
    *exponent = found->exponent;
    return true;
}

bool quantity_parse_signed(const char *text, enum dimension dimension, int64_t *value,
                           struct problem *problem) {
    struct decimal number;
    const char *rest = decimal_read(text_skip_blanks(text), '.', &number);
    if (!rest)
        return FAIL(problem, "'%s' is not a number; %s", text, unit_advice[dimension]);
    if (*rest == ',')
        return FAIL(problem,
                    "'%s' has a comma, which could mean two things; use a decimal point "
                    "and no grouping",
                    text);
    rest = text_skip_blanks(rest);
    const struct unit *unit = find_unit(rest, dimension);
    if (!unit)
        return FAIL(problem, "'%s' has %s unit; %s", text, *rest ? "an unknown" : "no",
                    unit_advice[dimension]);
    if (__builtin_mul_overflow(number.digits, unit->factor, &number.digits) ||
        !decimal_scale(number, unit->exponent, value))
        return FAIL(problem, "'%s' is too large%s", text,
                    dimension == DIMENSION_TIME ? "; simulated time overflows after 100 days" : "");
    if (*value == 0 && number.digits != 0)
        return FAIL(problem, "'%s' is too small to tell from zero; write a larger value", text);
    return true;
}

bool quantity_parse(const char *text, enum dimension dimension, uint64_t *value,
                    struct problem *problem) {
    int64_t signed_value = 0;
    if (!quantity_parse_signed(text, dimension, &signed_value, problem))
        return false;
    if (signed_value < 0)
        return FAIL(problem, "'%s' is negative; give zero or more", text);
    *value = (uint64_t)signed_value;
    return true;
}

// In two steps, so that no product needs more than 64 bits.
uint64_t ticks_to_ps(uint64_t ticks, uint64_t hz) {
    if (ticks / hz >= TIME_MAX_PS / PS_PER_S)
        return UINT64_MAX;
    const uint64_t rest = ticks % hz * (PS_PER_S / PS_PER_US);
    return ticks / hz * PS_PER_S + rest / hz * PS_PER_US + rest % hz * PS_PER_US / hz;
}

static uint64_t power_of_ten(int exponent) {
    uint64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

// The largest unit that leaves a whole part; bus times stay in nanoseconds, as datasheets have
// them.
static const struct unit *unit_for(uint64_t value, enum dimension dimension) {
    if (dimension == DIMENSION_TIME && value < 10 * PS_PER_US)
        value = 0;
    const struct unit *chosen = units;
    for (const struct unit *unit = units; unit < units + COUNT_OF(units); unit++) {
        if (unit->dimension != dimension || !unit->shown)
            continue;
        chosen = unit;
        if (value >= power_of_ten(unit->exponent))
            break;
    }
    return chosen;
}

struct quantity_text quantity_format(uint64_t value, enum dimension dimension, bool tight) {
    const struct unit *unit = unit_for(value, dimension);
    const uint64_t one = power_of_ten(unit->exponent);
    struct quantity_text shown;
    int end = snprintf(shown.text, sizeof shown.text, "%" PRIu64 ".%0*" PRIu64, value / one,
                       unit->exponent, value % one);
    while (shown.text[end - 1] == '0')
        end--;
    end -= shown.text[end - 1] == '.';
    snprintf(shown.text + end, sizeof shown.text - (size_t)end, "%s%s",
             tight || dimension == DIMENSION_PERCENT ? "" : " ",
             tight && strcmp(unit->name, "µs") == 0 ? "us" : unit->name);
    return shown;
}

struct quantity_text moment_format(int64_t time_ps) {
    const uint64_t us = (uint64_t)imaxabs(time_ps) / PS_PER_US;
    struct quantity_text shown;
    snprintf(shown.text, sizeof shown.text, "%s%" PRIu64 ".%03" PRIu64 " ms",
             time_ps < 0 ? "-" : "", us / 1000, us % 1000);
    return shown;
}

uint64_t time_readable(uint64_t ps) {
    return ps < PS_PER_US ? ps : (ps + PS_PER_NS - 1) / PS_PER_NS * PS_PER_NS;
}

uint64_t time_brief(uint64_t ps) {
    uint64_t unit = 1;
    while (ps / unit >= 1000000)
        unit *= 10;
    return (ps + unit / 2) / unit * unit;
}
