// From a record to a run: findings with their source lines and waivers, margins, and the verdict.
#pragma once

#include "result/result.h"

struct judging {
    struct settings *settings; // its waivers are marked as they are used
    const struct corner *corner;
    const struct record *record;
    struct symbols *symbols;        // or NULL
    const struct glass *cold_glass; // what a warm start must end with, or NULL
};

void judge_run(const struct judging *judging, struct run *run);

// For the parts of judge_run.
struct finding *judge_add(const struct judging *judging, struct run *run, enum rule rule,
                          const char *message, const char *fix);
void judge_margins(const struct judging *judging, struct run *run);
void judge_outcome(const struct judging *judging, struct run *run);
void judge_slow_oscillator(const struct judging *judging, struct run *run);
const char *judge_screen_message(struct arena *arena, const struct glass *glass, int row,
                                 const char *shown, const char *expected);
const char *judge_silence_fix(const struct judging *judging);
#define SCREEN_FIX "mend any other finding first, then follow the transfers with --log"
