// The reports that are made from the result alone. A failed write shows in the stream's error flag.
#pragma once

#include "result/result.h"

void json_write(FILE *out, const struct report *report);
void junit_write(FILE *out, const struct report *report);
void html_write(FILE *out, const struct report *report);
void png_write_glass(FILE *out, const struct report *report);

// Workflow commands that GitHub Actions turns into annotations.
void github_write(FILE *out, const struct report *report);
