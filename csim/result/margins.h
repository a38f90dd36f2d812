// How near a run came to each time limit.
#pragma once

#include "result/judging.h"

void margins_list(const struct judging *judging, struct run *run);

// Turns the words of a check into those of a pass by too little.
void margins_describe(const struct judging *judging, const struct tally *tally,
                      struct finding *finding);

// Notes where the waits would not hold at the slowest oscillator.
void margins_note_slow_oscillator(const struct judging *judging, struct run *run);

// Notes where a wait is short by so few of a slow chip's cycles that its other code may supply
// them.
void margins_note_slow_cpu(const struct judging *judging, struct run *run);
