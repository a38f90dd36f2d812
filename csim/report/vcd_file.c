#include "report/vcd_file.h"

#include <inttypes.h>
#include <string.h>

static char code_of(unsigned signal) {
    return (char)('A' + signal + (signal >= 26 ? 'a' - 'A' - 26 : 0));
}

void vcd_declare(struct vcd_file *file, unsigned signal, const char *name, unsigned width) {
    file->widths[signal] = width;
    if (width == VCD_TEXT)
        fprintf(file->out, "$var string 1 %c %s $end\n", code_of(signal), name);
    else if (width == 1)
        fprintf(file->out, "$var wire 1 %c %s $end\n", code_of(signal), name);
    else
        fprintf(file->out, "$var wire %u %c %s [%u:0] $end\n", width, code_of(signal), name,
                width - 1);
}

static void stamp(struct vcd_file *file) {
    if (!file->stamped)
        fprintf(file->out, "#%" PRIu64 "\n", file->time);
    file->stamped = true;
}

static void write_value(struct vcd_file *file, unsigned signal) {
    stamp(file);
    fputs_unlocked(file->values[signal], file->out);
    putc_unlocked(code_of(signal), file->out);
    putc_unlocked('\n', file->out);
}

// A window opens with the values that were set before it.
void vcd_set_time(struct vcd_file *file, uint64_t time) {
    if (!file->began && time >= file->from) {
        file->began = true;
        file->time = file->from;
        for (unsigned signal = 0; signal < VCD_SIGNALS_MAX; signal++)
            if (file->values[signal][0])
                write_value(file, signal);
    }
    file->stamped &= time == file->time;
    file->time = time;
}

void vcd_new_step(struct vcd_file *file) {
    file->stamped = false;
}

static void change(struct vcd_file *file, unsigned signal, const char *value, size_t length) {
    if (!file->widths[signal] || memcmp(file->values[signal], value, length + 1) == 0)
        return;
    memcpy(file->values[signal], value, length + 1);
    if (file->began && file->time <= file->to)
        write_value(file, signal);
}

void vcd_set_bits(struct vcd_file *file, unsigned signal, unsigned value, unsigned high_z,
                  unsigned unknown) {
    const unsigned width = file->widths[signal];
    char text[VCD_VALUE_MAX];
    size_t length = 0;
    if (width > 1)
        text[length++] = 'b';
    for (unsigned bit = width; bit-- > 0;)
        text[length++] = "01zx"[unknown >> bit & 1 ? 3 : high_z >> bit & 1 ? 2 : value >> bit & 1];
    if (width > 1)
        text[length++] = ' ';
    text[length] = '\0';
    change(file, signal, text, length);
}

void vcd_set(struct vcd_file *file, unsigned signal, unsigned value) {
    vcd_set_bits(file, signal, value, 0, 0);
}

// A blank would end the value, so it is written in octal, which GTKWave decodes.
void vcd_set_text(struct vcd_file *file, unsigned signal, const char *text) {
    char value[VCD_VALUE_MAX] = "s";
    char *end = value + 1;
    for (; *text && end < value + sizeof value - sizeof "\\040 "; text++)
        end = *text == ' ' ? stpcpy(end, "\\040") : mempcpy(end, text, 1);
    change(file, signal, value, (size_t)(stpcpy(end, " ") - value));
}

void vcd_end(struct vcd_file *file, uint64_t time) {
    time = time < file->to ? time : file->to;
    if (file->began && time < file->time)
        file->stamped = false;
    vcd_set_time(file, time > file->from ? time : file->from);
    stamp(file);
}
