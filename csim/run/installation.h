// Where this lcdsim's headers and libraries are. The build tree has the same shape as a prefix.
#pragma once

#include "base/arena.h"
#include "base/problem.h"

// The path of a file such as "include/lcdsim.h"; NULL, with the problem set, if it is missing.
const char *installed_file(struct arena *arena, const char *relative, struct problem *problem);
