// What the probes share.
#pragma once

#include "run/probes.h"

bool probe_run_again(const struct launcher *launcher, struct corner corner, struct run *run,
                     struct problem *problem);

// What a run on another guess adds: a timing error, or to a pass any error at all.
const struct finding *probe_added_by(const struct run *other, const struct run *run);

// The first finding of a kind that one run has and another has not, or NULL.
const struct finding *probe_first_only_in(const struct run *run, const struct run *other,
                                          bool (*is_of_kind)(const struct finding *));

struct finding *probe_adopt(struct arena *arena, struct run *run, struct finding finding,
                            enum rule rule);

bool probe_try_keys(const struct launcher *launcher, const struct launch *launch,
                    struct pulse_sites *sites, struct problem *problem);

bool finding_is_error(const struct finding *finding);
bool finding_is_timing_error(const struct finding *finding);
bool finding_is_drivers(const struct finding *finding);
bool finding_is_left_open(const struct finding *finding);
