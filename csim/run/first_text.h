// Gets a folder's firmware as far as its first text, without which little can be verified.
#pragma once

#include "run/launch.h"

// After a time-out, any further trial would take as long.
enum sight { SIGHT_TEXT, SIGHT_NOTHING, SIGHT_OUT_OF_TIME };

// If text shows only once keys and sensors stir, the settings are changed to that.
enum sight first_text_seek(const struct launcher *launcher);
