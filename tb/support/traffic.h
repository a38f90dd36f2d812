// Seeded random traffic that is legal on hd44780u-5v, beside a reference for what it should show.
#pragma once

#include "support/bus.h"

enum fault {
    NO_FAULT,
    FAULT_PULSE,
    FAULT_ADDR_SETUP,
    FAULT_ADDR_HOLD,
    FAULT_DATA_SETUP,
    FAULT_DATA_HOLD,
    FAULT_BUSY,
    FAULTS
};

extern const char *const fault_rules[FAULTS];

struct traffic {
    unsigned seed;
    enum fault fault; // injected once
    bool reads;
    unsigned stretch; // if not 0, seeds extra time in every wait

    uint64_t fault_at; // ns
    char rows[2][17];
};

// Opens the bus and drives it. Reads are held to the reference as they happen.
void traffic_run(struct traffic *traffic);
