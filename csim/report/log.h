// --log: each transfer, decoded, with its time and source lines.
#pragma once

#include "result/result.h"

bool log_write(FILE *out, const struct run *run, struct journal *journal, struct symbols *symbols,
               struct problem *problem);
