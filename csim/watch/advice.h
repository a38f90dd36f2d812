// Advice on what the glass shows, where the author's intent can only be guessed.
#pragma once

#include "watch/write.h"

// A write that may call for advice, once what follows it is known.
struct suspect {
    bool pending;
    uint64_t time_ps;
    struct chain chain;
    unsigned detail;
};

struct advisor {
    struct collector *collector;
    const struct glass *glass; // its controller's rows
    unsigned first_row;
    bool *written; // its controller's part of the record's
    struct chain *writers;

    // DDRAM as the driver has written it.
    uint8_t codes[DDRAM_BYTES];
    uint64_t written_at[DDRAM_BYTES], last_written_at;
    bool advised[DDRAM_BYTES];
    uint8_t defined_glyphs; // a bit for each eight bytes of CGRAM

    // Which cell shows each byte, or -1, for the shift and the lines that it was worked out for.
    int cell_of[DDRAM_BYTES];
    unsigned mapped_for;

    struct suspect high_run; // of codes from 0x80 up
    char high_codes[2 * DDRAM_BYTES];

    unsigned run_length; // of text with no instruction in between
    int last_cell;
    bool off_row, shifted;
    struct suspect run_overflow, overflows[8];
    size_t overflow_count;

    struct suspect further_row, first_text, early_data;
    bool shown, initialised;
    bool has_jumped_far, has_far_text; // beyond the 20th column of a line

    uint8_t cleared_codes[DDRAM_BYTES];
    uint64_t cleared_at;
    unsigned quick_clears;
};

void advice_power_up(struct advisor *advisor, struct collector *collector,
                     const struct glass *glass);
void advice_take_write(struct advisor *advisor, const struct write *write);

// Its glass is up to date.
void advice_look(struct advisor *advisor, bool is_last);
