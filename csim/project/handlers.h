// Interrupt handlers that seem, by the names that they call, to write to the module.
#pragma once

#include "project/program.h"

// Each as "main.c:12 (lcd_print)".
struct strings handlers_that_write(const struct program *program);
