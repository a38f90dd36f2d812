// Runs a driver again with other values of what lcdsim had to choose, to see if that decided.
#pragma once

#include "run/driver.h"

// Folds what only follows from lost transfers into its cause, in each launch that has any.
bool probe_mended(const struct launcher *launcher, const struct launch *launches, size_t count,
                  struct problem *problem);

// Makes a finished launch inconclusive if its verdict hangs on a platform's guess.
bool probe_guesses(const struct launcher *launcher, const struct launch *launch,
                   struct problem *problem);

// Likewise if it hangs on a GPIO time that its board may undercut, or may not reach.
bool probe_gpio_time(const struct launcher *launcher, const struct launch *launch,
                     struct problem *problem);

// For a single run: warns of the worst tick, and notes a fast board, where those would fail.
bool probe_other_corners(const struct launcher *launcher, const struct launch *launch,
                         struct problem *problem);

// Makes a folder's pass inconclusive if the code behind a key or a message would fail.
bool probe_keys(const struct launcher *launcher, const struct launch *launch,
                struct problem *problem);

// Builds and runs the driver again with an `int` and a `long` as wide as on the chip.
void probe_chips_widths(struct driver *driver, const struct launch *launch);

// Makes a folder's pass inconclusive if it hangs on local variables that start at zero.
void probe_unset_locals(struct driver *driver, struct run *runs, size_t count);

// Notes the handlers that would write to the module, if no interrupt has.
void probe_silent_handlers(const struct driver *driver, struct run *run);
