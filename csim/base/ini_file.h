// INI files, through inih, with line numbers and no line passed over in silence.
#pragma once

#include "base/arena.h"
#include "base/problem.h"

#include <stdio.h>

struct ini_entry {
    const char *section;
    const char *key; // lower case, with '-' for '_'; NULL for the line that opens a section
    const char *value;
    unsigned line;
};

// Returns false, with the problem set, to refuse the entry.
typedef bool ini_visitor(void *context, const struct ini_entry *entry, struct problem *problem);

bool ini_file_read(FILE *file, const char *name, ini_visitor *visit, void *context,
                   struct problem *problem);

// The value without its quotes or a comment after it.
const char *ini_bare_value(struct arena *arena, const char *value);

// The value as it stands, unless all of it is in one pair of quotes.
const char *ini_free_text(struct arena *arena, const char *value);
