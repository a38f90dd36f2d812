// Builds the user's driver into an executable in the scratch folder, with the system's compiler.
#pragma once

#include "config/settings.h"

// The compiler's own messages go to standard error. NULL on failure.
const char *compile_driver(const struct settings *settings, struct problem *problem);
