// ESP-IDF's build puts files into the program, between the symbols _binary_NAME_start and
// _binary_NAME_end (its tools/cmake/scripts/data_file_embed_asm.cmake).
#pragma once

#include "project/program.h"

// C that defines this symbol and its partner, or NULL if no file of the project is meant.
const char *embedded_file_for(const struct program *program, const char *symbol);
