// Most microcontrollers do not trap a division by zero, and a sensor that reads 0 often causes one.
#pragma once

#include <stdbool.h>

// In a handler of SIGFPE: goes on after the division with a quotient of 0, and the dividend as its
// remainder, as a Cortex-M does. Returns false if the instruction is not known.
bool division_skip(void *context);
