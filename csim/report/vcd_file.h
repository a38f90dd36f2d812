// Writes a VCD: declares signals, and records a value only when it changes.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { VCD_SIGNALS_MAX = 40, VCD_VALUE_MAX = 160 };

struct vcd_file {
    FILE *out;
    uint64_t time;     // of the values being set
    uint64_t from, to; // only this window is written
    bool began, stamped;
    unsigned widths[VCD_SIGNALS_MAX]; // 0 if undeclared
    char values[VCD_SIGNALS_MAX][VCD_VALUE_MAX];
};

enum { VCD_TEXT = 1000 }; // as a width: GTKWave's string type

void vcd_declare(struct vcd_file *file, unsigned signal, const char *name, unsigned width);
void vcd_set_time(struct vcd_file *file, uint64_t time);

// Repeats the time stamp, to keep the order of changes at one instant.
void vcd_new_step(struct vcd_file *file);

// `high_z` and `unknown` override bits of the value.
void vcd_set_bits(struct vcd_file *file, unsigned signal, unsigned value, unsigned high_z,
                  unsigned unknown);
void vcd_set(struct vcd_file *file, unsigned signal, unsigned value);
void vcd_set_text(struct vcd_file *file, unsigned signal, const char *text);
void vcd_end(struct vcd_file *file, uint64_t time);
