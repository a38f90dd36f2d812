// lcdsim.ini: a project's options and waivers.
#pragma once

#include "config/settings.h"

// Reads --config, or lcdsim.ini if there is one. Call it after the command line, which wins.
bool project_load(struct settings *settings, struct problem *problem);
bool project_read(struct settings *settings, FILE *file, const char *path, struct problem *problem);
