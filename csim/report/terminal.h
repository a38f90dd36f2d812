// The report for people at a terminal, or reading a CI log.
#pragma once

#include "result/result.h"

// In colour only if `out` is a terminal and NO_COLOR is not set.
void terminal_write(FILE *out, const struct report *report);

// One finding, in the style of a compiler's, without colour.
void terminal_write_finding(FILE *out, const struct run *run, const struct finding *finding);
