#include "trace/vcd.h"

#include "base/quantity.h"
#include "base/speed.h"
#include "base/text.h"

#include <string.h>

enum level { NO_LEVEL, LOW, HIGH, UNDRIVEN, UNKNOWN };

// Verilog's four values, and the rest of VHDL's nine.
static const uint8_t level_of[256] = {
    ['0'] = LOW,     ['l'] = LOW,      ['L'] = LOW,      ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['z'] = UNDRIVEN, ['Z'] = UNDRIVEN, ['x'] = UNKNOWN, ['X'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN,  ['w'] = UNKNOWN,  ['W'] = UNKNOWN, ['-'] = UNKNOWN,
};

struct changes {
    struct sample sample;
    bool any, timed;  // a value, and a time, have been given
    bool e_has_risen; // at the present time
    bool suspended;   // by $dumpoff
    int64_t suspended_at;
    int64_t tick_ps; // 0 unless it is whole, and time begins at 0
};

char *vcd_word(struct vcd *vcd) {
    for (;;) {
        char *at = vcd->rest;
        while (at && *at && (unsigned char)*at <= ' ')
            at++;
        if (at && *at) {
            char *word = at;
            while ((unsigned char)*at > ' ')
                at++;
            vcd->rest = *at ? at + 1 : NULL;
            *at = '\0';
            return word;
        }
        vcd->rest = lines_next(vcd->lines);
        if (!vcd->rest)
            return NULL;
    }
}

bool vcd_section(struct vcd *vcd, char *text, size_t size) {
    size_t used = 0;
    text[0] = '\0';
    for (const char *word = vcd_word(vcd); word; word = vcd_word(vcd)) {
        if (strcmp(word, "$end") == 0)
            return true;
        if (used && used + 1 < size)
            text[used++] = ' ';
        text_copy(text + used, size - used, word);
        used += strlen(text + used);
    }
    return !lines_failed(vcd->lines) &&
           VCD_FAIL(vcd, "the file ends before an $end; export the recording again");
}

struct vcd_net *vcd_net(const struct vcd *vcd, const char *code) {
    uint64_t hash = 0;
    for (const char *at = code; *at; at++)
        hash = (hash + (unsigned char)*at) * UINT64_C(0x9E3779B97F4A7C15);
    for (size_t slot = (size_t)(hash >> 40);; slot++) {
        struct vcd_net *net = &vcd->nets[slot & vcd->net_mask];
        if (!net->code || (net->code[0] == code[0] && (net->code[1] | code[1]) == 0) ||
            strcmp(net->code, code) == 0)
            return net;
    }
}

static bool hand_over(struct vcd *vcd, const struct changes *changes) {
    if (!changes->any || vcd->recording->take(vcd->recording, &changes->sample))
        return true;
    lines_locate(vcd->lines);
    return false;
}

SELDOM static bool read_any_time(struct vcd *vcd, const char *digits, int64_t *time_ps) {
    struct decimal ticks;
    const char *end = decimal_read(digits, '.', &ticks);
    if (!end || *end || ticks.negative)
        return VCD_FAIL(vcd, "'#%.40s' is no time; is the file damaged?", digits);
    int64_t zero_ps = 0;
    const struct decimal zero = {vcd->zero_ticks < 0 ? -(uint64_t)vcd->zero_ticks
                                                     : (uint64_t)vcd->zero_ticks,
                                 0, vcd->zero_ticks < 0};
    if (__builtin_mul_overflow(ticks.digits, vcd->tick_factor, &ticks.digits) ||
        !decimal_scale(ticks, vcd->tick_exponent, time_ps) ||
        (vcd->zero_ticks && (!decimal_scale(zero, vcd->tick_exponent, &zero_ps) ||
                             __builtin_mul_overflow(zero_ps, (int64_t)vcd->tick_factor, &zero_ps) ||
                             __builtin_add_overflow(*time_ps, zero_ps, time_ps))))
        return VCD_FAIL(vcd, "simulated time overflows after 100 days; check the $timescale");
    return true;
}

// Nearly every time is a whole number of ticks, each a whole number of picoseconds.
static bool read_plain_time(const struct changes *changes, const char *digits, int64_t *time_ps) {
    enum { DIGITS_THAT_FIT = 18 };
    uint64_t ticks = 0;
    size_t count = 0;
    for (unsigned digit = 0; (digit = (unsigned)(digits[count] - '0')) < 10; count++)
        ticks = ticks * 10 + digit;
    return changes->tick_ps && count && count <= DIGITS_THAT_FIT && !digits[count] &&
           !__builtin_mul_overflow(ticks, changes->tick_ps, time_ps) &&
           (uint64_t)*time_ps <= TIME_MAX_PS;
}

// Changes at one time are one step, but lcdsim's own files repeat a time to keep their order.
static bool take_time(struct vcd *vcd, struct changes *changes, int64_t time_ps) {
    if (changes->timed && time_ps < changes->sample.time_ps)
        return VCD_FAIL(vcd, "time runs backwards; export the recording again, in order of time");
    const bool new_step =
        changes->timed && (time_ps != changes->sample.time_ps || vcd->recording->own);
    if (new_step && !hand_over(vcd, changes))
        return false;
    changes->e_has_risen &= !new_step;
    changes->sample.time_ps = time_ps;
    changes->timed = true;
    return true;
}

// E that rises and falls at one time has a pulse of no width, which must not be merged away.
static bool take_enable(struct vcd *vcd, struct changes *changes, unsigned level) {
    const struct sample *sample = &changes->sample;
    const bool was_low = !((sample->levels | sample->unknown | sample->undriven) & MASK_E);
    const bool ends_runt = level == LOW && changes->e_has_risen && sample->time_ps > 0;
    changes->e_has_risen = level == HIGH && (was_low || changes->e_has_risen);
    return !ends_runt || hand_over(vcd, changes);
}

// A short vector is widened with its leftmost value, or with 0 if that is 1.
static bool take_value(struct vcd *vcd, struct changes *changes, const char *bits, size_t count,
                       const char *code) {
    const struct vcd_net *net = code && *code ? vcd_net(vcd, code) : NULL;
    if (!net || !net->code)
        return !lines_failed(vcd->lines) && VCD_FAIL(vcd,
                                                     "a value is given for '%.40s', which no $var "
                                                     "declares; is the file cut short or damaged?",
                                                     code ? code : "");
    struct sample *sample = &changes->sample;
    for (unsigned pins = changes->suspended ? 0 : net->pins; pins; pins &= pins - 1) {
        const unsigned pin = (unsigned)__builtin_ctz(pins);
        const unsigned bit = vcd->recording->taps[pin].bit;
        unsigned level =
            count ? level_of[(unsigned char)bits[bit < count ? count - 1 - bit : 0]] : NO_LEVEL;
        if (level == NO_LEVEL)
            return VCD_FAIL(vcd, "%s has a value that is not 0, 1, x or z; is the file damaged?",
                            vcd->recording->taps[pin].channel->path);
        if (bit >= count && level == HIGH)
            level = LOW;
        if (pin == PIN_E && !take_enable(vcd, changes, level))
            return false;
        const unsigned others = ~(1U << pin);
        sample->levels = (uint32_t)((sample->levels & others) | (unsigned)(level == HIGH) << pin);
        sample->undriven =
            (uint32_t)((sample->undriven & others) | (unsigned)(level == UNDRIVEN) << pin);
        sample->unknown =
            (uint32_t)((sample->unknown & others) | (unsigned)(level == UNKNOWN) << pin);
        changes->any = true;
    }
    return true;
}

static bool take_vector(struct vcd *vcd, struct changes *changes, const char *word) {
    const size_t count = *word == 'b' || *word == 'B' ? strlen(word + 1) : 0;
    const char *bits = word + 1;
    // The code may stand on the next line, and reading that overwrites this one.
    char kept[256];
    if (!vcd->rest || !*text_skip_blanks(vcd->rest)) {
        if (count >= sizeof kept)
            return VCD_FAIL(vcd, "a long value has no code on its line; is the file damaged?");
        bits = memcpy(kept, bits, count);
    }
    return take_value(vcd, changes, bits, count, vcd_word(vcd));
}

SELDOM static bool take_keyword(struct vcd *vcd, struct changes *changes, const char *word) {
    char unused[2];
    if (text_same(word, "$dumpon") && changes->suspended && changes->any &&
        changes->suspended_at != changes->sample.time_ps)
        return VCD_FAIL(vcd, "$dumpoff left a gap before this line, in which anything may have "
                             "happened; record without a pause");
    if (text_same(word, "$dumpoff"))
        changes->suspended_at = changes->sample.time_ps;
    if (text_same(word, "$dumpoff") || text_same(word, "$dumpon"))
        changes->suspended = text_same(word, "$dumpoff");
    return text_starts(word, "$dump") || text_same(word, "$end") ||
           vcd_section(vcd, unused, sizeof unused);
}

static bool take_word(struct vcd *vcd, struct changes *changes, const char *word) {
    int64_t time_ps = 0;
    if (*word == '#')
        return (read_plain_time(changes, word + 1, &time_ps) ||
                read_any_time(vcd, word + 1, &time_ps)) &&
               take_time(vcd, changes, time_ps);
    if (level_of[(unsigned char)*word])
        return take_value(vcd, changes, word, 1,
                          word[1] || !vcd->rest ? word + 1 : strsep(&vcd->rest, " \t"));
    if (*word == '$')
        return take_keyword(vcd, changes, word);
    const int letter = *word | ('a' - 'A');
    if (letter == 'b' || letter == 'r' || letter == 's')
        return take_vector(vcd, changes, word);
    return VCD_FAIL(vcd, "'%.40s' is neither a time nor a value; is the file damaged?", word);
}

// Lines that hold only a time are much of a file, and need not be split into words first.
EVERY_EVENT SELDOM static bool take_words(struct vcd *vcd, struct changes *changes) {
    while (vcd->rest || (vcd->rest = lines_next(vcd->lines))) {
        int64_t time_ps = 0;
        if (*vcd->rest == '#' && read_plain_time(changes, vcd->rest + 1, &time_ps)) {
            vcd->rest = NULL;
            if (!take_time(vcd, changes, time_ps))
                return false;
            continue;
        }
        const char *word = vcd_word(vcd);
        if (!word)
            break;
        if (!take_word(vcd, changes, word))
            return false;
    }
    return true;
}

bool vcd_read(struct recording *recording, struct lines *lines) {
    struct vcd vcd = {.recording = recording, .lines = lines};
    if (!vcd_read_header(&vcd))
        return false;
    if (!signals_match(recording))
        return FAIL_AT(recording->problem, "%s", recording->name);
    struct changes changes = {0};
    if (vcd.tick_exponent >= 0 && !vcd.zero_ticks)
        decimal_scale((struct decimal){.digits = vcd.tick_factor}, vcd.tick_exponent,
                      &changes.tick_ps);
    for (unsigned pin = 0; pin < TAPS; pin++) {
        if (recording->taps[pin].channel) {
            vcd.nets[recording->taps[pin].channel->net].pins |= (uint32_t)(1U << pin);
            changes.sample.unknown |= (uint32_t)(1U << pin);
        }
    }
    return take_words(&vcd, &changes) && !lines_failed(lines) && hand_over(&vcd, &changes);
}
