// The pins around one finding, to scale, as SVG.
#pragma once

#include "result/result.h"

void diagram_write(FILE *out, const struct run *run, const struct finding *finding);
