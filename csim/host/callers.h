// Where in the driver's executable a call came from. Frames in libraries, ours included, are
// skipped.
#pragma once

#include "model/record.h"

void callers_init(void);

// The address as it was linked, or 0 if it is outside the executable.
uint64_t callers_frame(uintptr_t address);

// Safe in a signal handler.
void callers_capture(void *unused, struct chain *chain);
