#include "model/checks.h"

#define BUSY_TEXTS                                                                                 \
    "E fell {measured} after {previous}, which takes {limit} at {fosc}",                           \
        "wait {gap} longer after {previous}, or poll the busy flag"
#define POWER_ON_TEXTS                                                                             \
    "E fell {measured} after power was good; the power-on wait is {limit}",                        \
        "wait {gap} longer before the first write, or state the board's start-up time with "       \
        "--boot-time"
#define WAKE_UP_FIX "begin with the wake-up writes 0x3-, 4.1 ms, 0x3-, 100 µs, 0x3-"

const struct check checks[ALL_CHECKS] = {
    [CHECK_E_CYCLE] = {RULE_E_CYCLE, BOUND_MIN_TIME,
                       "E rose {measured} after its last rise; tc is {limit}",
                       "wait {gap} longer before raising E again"},
    [CHECK_E_HIGH] = {RULE_E_PULSE, BOUND_MIN_TIME, "E was high for {measured}; tpw is {limit}",
                      "hold E high {gap} longer"},
    [CHECK_E_LOW] = {RULE_E_PULSE, BOUND_MIN_TIME, "E was low for {measured}; tpw is {limit}",
                     "keep E low {gap} longer"},
    [CHECK_ADDR_SETUP] =
        {RULE_ADDR_SETUP, BOUND_MIN_TIME,
         "RS or R/W changed {measured} before E rose; the address setup is {limit}",
         "set RS and R/W {gap} earlier, in a write before the one that raises E"},
    [CHECK_ADDR_HOLD] = {RULE_ADDR_HOLD, BOUND_MIN_TIME,
                         "RS or R/W changed {measured} after E fell; the address hold is {limit}",
                         "change RS and R/W {gap} later, in a write after the one that lowers E"},
    [CHECK_ADDR_IN_PULSE] =
        {RULE_ADDR_HOLD, BOUND_MIN_TIME,
         "RS or R/W changed while E was high; the address hold is {limit}",
         "set RS and R/W before raising E, and keep them until {limit} after it falls"},
    [CHECK_DATA_SETUP] = {RULE_DATA_SETUP, BOUND_MIN_TIME,
                          "data changed {measured} before E fell; the data setup is {limit}",
                          "put the data out {gap} earlier"},
    [CHECK_DATA_HOLD] = {RULE_DATA_HOLD, BOUND_MIN_TIME,
                         "data changed {measured} after E fell; the data hold is {limit}",
                         "change the data {gap} later, in a write after the one that lowers E"},
    [CHECK_READ_EARLY] = {RULE_READ_EARLY, BOUND_MIN_TIME,
                          "data was sampled {measured} after E rose; the read delay is {limit}",
                          "sample {gap} later"},
    [CHECK_READ_LATE] = {RULE_READ_LATE, BOUND_MAX_TIME,
                         "data was sampled {measured} after E fell; the read hold is {limit}",
                         "sample before lowering E"},
    [CHECK_CONTENTION] = {RULE_CONTENTION, BOUND_NONE,
                          "the host drove {lines} while the module did",
                          "make the data pins inputs before E rises for a read, and outputs only "
                          "once the read hold has passed"},
    [CHECK_FLOATING] = {RULE_FLOATING, BOUND_NONE, "a write latched {lines}, which nobody drove",
                        "make the data pins outputs again before writing"},
    [CHECK_UNKNOWN_LEVEL] = {RULE_FLOATING, BOUND_NONE,
                             "{lines} had no defined level (x) during a transfer",
                             "give the signal a reset value and a single driver"},
    [CHECK_STRAY_STROBE] = {RULE_STRAY_STROBE, BOUND_NONE,
                            "E was high from the start; that pulse counts as no transfer",
                            "hold E low from power-on, with a pull-down resistor if need be"},
    [CHECK_POWER_ON] = {RULE_POWER_ON, BOUND_MIN_TIME, POWER_ON_TEXTS},
    [CHECK_BUSY_CLEAR] = {RULE_BUSY, BOUND_MIN_TIME, BUSY_TEXTS},
    [CHECK_BUSY_INSTRUCTION] = {RULE_BUSY, BOUND_MIN_TIME, BUSY_TEXTS},
    [CHECK_BUSY_DATA] = {RULE_BUSY, BOUND_MIN_TIME, BUSY_TEXTS},
    [CHECK_POLLED_POWER_ON] = {RULE_POWER_ON, BOUND_MIN_TIME, POWER_ON_TEXTS},
    [CHECK_POLLED_CLEAR] = {RULE_BUSY, BOUND_MIN_TIME, BUSY_TEXTS},
    [CHECK_POLLED_INSTRUCTION] = {RULE_BUSY, BOUND_MIN_TIME, BUSY_TEXTS},
    [CHECK_POLLED_DATA] = {RULE_BUSY, BOUND_MIN_TIME, BUSY_TEXTS},
    [CHECK_BUSY_EDGE] = {RULE_BUSY_EDGE, BOUND_MIN_TIME,
                         "E rose {gap} before {previous} had finished, and fell after",
                         "raise E {gap} later"},
    [CHECK_NIBBLE_MISMATCH] =
        {RULE_NIBBLE_MISMATCH, BOUND_NONE,
         "the second half of a 4-bit transfer had {control}, unlike the first",
         "give every transfer, reads too, two pulses of E with the same RS and R/W"},
    [CHECK_WAKE_FIRST] =
        {RULE_INIT_WAIT, BOUND_MIN_TIME,
         "the second wake-up write came {measured} after the first; the wait is {limit}",
         "wait {gap} longer after the first Function Set"},
    [CHECK_WAKE_SECOND] =
        {RULE_INIT_WAIT, BOUND_MIN_TIME,
         "the third wake-up write came {measured} after the second; the wait is {limit}",
         "wait {gap} longer after the second Function Set"},
    [CHECK_WAKE_BUSY] = {RULE_BUSY, BOUND_MIN_TIME, BUSY_TEXTS},
    [CHECK_WAKE_READ] = {RULE_INIT_BUSY_READ, BOUND_NONE,
                         "the status was read between the three wake-up writes",
                         "use fixed waits of 4.1 ms and 100 µs there, and poll only afterwards"},
    [CHECK_WAKE_SKIPPED] = {RULE_INIT_SKIPPED, BOUND_NONE,
                            "the driver relies on the internal reset alone", WAKE_UP_FIX},
    [CHECK_RISE_FAST] =
        {RULE_SUPPLY, BOUND_MIN_TIME,
         "the supply rises in {measured}; the internal reset needs at least {limit}", WAKE_UP_FIX},
    [CHECK_RISE_SLOW] = {RULE_SUPPLY, BOUND_MAX_TIME,
                         "the supply rises in {measured}; the internal reset needs at most {limit}",
                         WAKE_UP_FIX},
    [CHECK_OFF_TIME] = {RULE_SUPPLY, BOUND_MIN_TIME,
                        "the power was off for {measured}; the internal reset needs {limit}",
                        "keep it off {gap} longer, or follow it with the wake-up writes"},
    [CHECK_READ_STALE] = {RULE_READ_STALE, BOUND_NONE,
                          "data was read with no address set since the last write or power-on",
                          "set the DDRAM or CGRAM address before reading"},
    [CHECK_FUNCTION_CHANGE] =
        {RULE_FUNCTION_CHANGE, BOUND_NONE,
         "Function Set changed the lines or the font after initialisation",
         "keep N and F as first set ({mode}), or initialise again from the wake-up writes"},
    [CHECK_ADDRESS_RANGE] = {RULE_ADDRESS_RANGE, BOUND_NONE,
                             "DDRAM address {seen} does not exist in this mode", "use {width}"},
    [CHECK_CGRAM_TEXT] = {RULE_CGRAM_TEXT, BOUND_NONE,
                          "data that looks like text ({seen}) went into CGRAM",
                          "set a DDRAM address after defining a glyph"},
    [CHECK_NO_TRAFFIC] = {RULE_NO_TRAFFIC, BOUND_NONE,
                          "the module executed nothing, so nothing was verified",
                          "check the wiring, and that E is pulsed with R/W low"},
    [CHECK_FLAG_EARLY] =
        {RULE_READ_MISMATCH, BOUND_MIN_TIME,
         "the busy flag read 0 only {measured} after {previous}; the fastest oscillator takes "
         "{limit}",
         "check DB7's connection; for a faster clone, write a profile with its own times"},
    [CHECK_FLAG_LATE] = {RULE_READ_MISMATCH, BOUND_MAX_TIME,
                         "the busy flag still read 1 {measured} after {previous}; the slowest "
                         "oscillator takes {limit}",
                         "check the connections of DB7 and R/W, and the module's supply"},
    [CHECK_ADDRESS_DIFFERS] =
        {RULE_READ_MISMATCH, BOUND_NONE, "the module gave address {seen}; the model has {due}",
         "check the data lines and --pins; the module may have missed a transfer"},
    [CHECK_DATA_DIFFERS] =
        {RULE_READ_MISMATCH, BOUND_NONE, "the module gave data {seen}; the model has {due}",
         "check the data lines and --pins; the module may have missed a transfer"},
    [CHECK_E_EDGE] = {RULE_E_EDGE, BOUND_MAX_TIME,
                      "an edge of E takes {measured}; the limit is {limit}",
                      "make it {gap} faster, with a shorter wire or a stronger driver"},
    [CHECK_SUPPLY_LOW] = {RULE_SUPPLY, BOUND_MIN_VOLTS,
                          "the supply is {measured}; the minimum is {limit}",
                          "raise it by {gap}, or choose the profile for this voltage"},
    [CHECK_SUPPLY_HIGH] = {RULE_SUPPLY, BOUND_MAX_VOLTS,
                           "the supply is {measured}; the maximum is {limit}",
                           "lower it by {gap}, or choose the profile for this voltage"},
    [CHECK_LOGIC_HIGH] = {RULE_LOGIC_LEVEL, BOUND_MIN_VOLTS,
                          "the host's high level is {measured}; an input needs {limit}",
                          "raise it by {gap}, with a level shifter"},
    [CHECK_LOGIC_OVER] =
        {RULE_LOGIC_LEVEL, BOUND_MAX_VOLTS,
         "the host's high level is {measured}; an input's absolute maximum is {limit}",
         "lower it by {gap} with a level shifter, or state the real --supply"},
    [CHECK_LOGIC_LOW] = {RULE_LOGIC_LEVEL, BOUND_MAX_VOLTS,
                         "the host's low level is {measured}; an input needs at most {limit}",
                         "lower it by {gap}, with a stronger driver"},
    [CHECK_SCREEN] = {RULE_SCREEN, BOUND_NONE, "", ""},
};

bool bound_is_minimum(enum bound bound) {
    return bound == BOUND_MIN_TIME || bound == BOUND_MIN_VOLTS;
}

bool bound_is_time(enum bound bound) {
    return bound == BOUND_MIN_TIME || bound == BOUND_MAX_TIME;
}

int64_t check_excess(unsigned check, uint64_t measured, uint64_t limit) {
    if (checks[check].bound == BOUND_NONE)
        return 0;
    const int64_t above = (int64_t)measured - (int64_t)limit;
    return bound_is_minimum(checks[check].bound) ? -above : above;
}
