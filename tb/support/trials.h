// For each time limit, a whole run that gives one interval the length asked for and is else legal.
#pragma once

#include "support/bus.h"
#include "support/figures.h"

struct trial {
    const char *rule;
    void (*drive)(const struct figures *figures, uint64_t ns);
    size_t figure; // its offset in struct figures
    uint64_t unit_ns;
    bool is_maximum, needs_host; // a recording cannot show when a host samples
    const char *parameter;       // of hd44780_model
};

enum { TRIALS = 13 };
extern const struct trial trials[TRIALS];

uint64_t trial_limit(const struct trial *trial, const struct figures *figures);

// Opens the bus and runs it: on the limit, or 1 ns beyond.
void trial_run(const struct trial *trial, const struct figures *figures, bool beyond);
