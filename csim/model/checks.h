// Each check of the model: the rule that it belongs to, and how its result is put into words.
#pragma once

#include "config/rules.h"
#include "model/record.h"

enum bound {
    BOUND_NONE, // the two values are details, not a measurement
    BOUND_MIN_TIME,
    BOUND_MAX_TIME,
    BOUND_MIN_VOLTS,
    BOUND_MAX_VOLTS,
};

// The texts may hold {measured}, {limit}, {gap} between the two, {previous} transfer, {fosc},
// {lines} or {control} of the first value, {seen} and {due} in hex, and {width} or {mode} to name
// what is due.
struct check {
    enum rule rule;
    enum bound bound;
    const char *message, *fix;
};

extern const struct check checks[ALL_CHECKS];

bool bound_is_minimum(enum bound bound);
bool bound_is_time(enum bound bound);

// How far a value is on the wrong side of its limit; negative on the right side.
int64_t check_excess(unsigned check, uint64_t measured, uint64_t limit);
