// Quiet runs of a folder's firmware, which settle what its sources leave open.
#pragma once

#include "run/launch.h"

// After a time-out, any further run would take as long.
enum sight { SIGHT_TEXT, SIGHT_NOTHING, SIGHT_OUT_OF_TIME };

// Chooses the glass, and lets keys and sensors stir if text shows only then.
enum sight rehearse(const struct launcher *launcher);
