// Where in the driver's executable a call came from. Frames in libraries, ours included, are
// skipped.
#pragma once

#include "model/record.h"

void callers_init(void);

// The address as it was linked, or 0 if it is outside the executable.
uint64_t callers_frame(uintptr_t address);

// These two follow frame pointers from one of our own frames. That is cheap enough for every call,
// but goes astray in code that was compiled without them.
uint64_t callers_innermost(void *frame);
void callers_walk(void *frame, struct chain *chain);

// By the unwind tables. Safe in a signal handler.
void callers_capture(void *unused, struct chain *chain);

// Of the executable's global and static variables, and of this thread's stack from `top` outwards.
uint64_t callers_digest_variables(void);
uint64_t callers_digest_stack(const void *top);

// Since the last call with this copy of them, which is at first NULL. A signal handler may call it.
bool callers_variables_have_changed(uint64_t **copy);
