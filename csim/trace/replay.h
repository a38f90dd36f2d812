// Judges the recording that the settings name: a VCD, a sigrok session or a CSV.
#pragma once

#include "result/result.h"

// If `journal` is not NULL, the events are kept there.
bool replay_file(struct settings *settings, struct journal *journal, struct run *run,
                 struct problem *problem);
