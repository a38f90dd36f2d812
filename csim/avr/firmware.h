// What lcdsim itself needs to know of an AVR binary. simavr stays in the helper executable.
#pragma once

#include "config/settings.h"

// Refuses a file that is no AVR program, and takes the MCU from it unless --mcu is given.
bool firmware_inspect(struct settings *settings, struct problem *problem);
