// Joins the record that lcdsim has prepared for this process.
#pragma once

#include "host/host.h"

// NULL if lcdsim did not start this process. When the run ends, so does the process.
struct host *attach_to_record(void);
