#include "report/diagram.h"

#include "base/text.h"

enum {
    WIDTH = 560,
    LEFT = 44,
    RIGHT = 8,
    TOP = 10,
    LANE = 32,
    SWING = 18,
    LANES = 4,
    SPAN_ROW = 30
};

// Times are picoseconds from the finding.
struct diagram {
    FILE *out;
    const struct wave *wave;
    double zero, from, to;
};

static double time_of(const struct diagram *diagram, uint32_t event) {
    return (double)diagram->wave->events[event].time_ps - diagram->zero;
}

static double x_of(const struct diagram *diagram, double time) {
    const double share = (time - diagram->from) / (diagram->to - diagram->from);
    return LEFT + (WIDTH - LEFT - RIGHT) * (share < 0 ? 0 : share > 1 ? 1 : share);
}

static void write_level(const struct diagram *diagram, int lane, const char *name, unsigned mask) {
    const struct wave *wave = diagram->wave;
    const int top = TOP + lane * LANE;
    fprintf(diagram->out, "<text x='0' y='%d'>%s</text><path class='wire' d='", top + 14, name);
    uint32_t first = 0;
    while (first + 1 < wave->count && time_of(diagram, first + 1) < diagram->from)
        first++;
    for (uint32_t i = first; i < wave->count && time_of(diagram, i) <= diagram->to; i++)
        fprintf(diagram->out, i == first ? "M%.1f %d" : "H%.1fV%d",
                x_of(diagram, time_of(diagram, i)),
                wave->events[i].pins & mask ? top : top + SWING);
    // A full wave says nothing of the time after its last event.
    fprintf(diagram->out, "H%.1f'/>",
            x_of(diagram, wave->count == WAVE_MAX ? time_of(diagram, WAVE_MAX - 1) : diagram->to));
}

static unsigned bus_value(const struct bus_event *event) {
    enum { MODULE = 0x100, NOBODY = 0x200 };
    if (event->answer_lines && (event->pins & MASK_E) && !(event->driven & event->answer_lines))
        return MODULE | event->answer;
    return (event->floating & 0xF0) == 0xF0 ? NOBODY : event->pins & MASK_DATA;
}

static void write_bus(const struct diagram *diagram, int lane) {
    static const char *const drivers[] = {"host", "module", "nobody"};
    const struct wave *wave = diagram->wave;
    const int top = TOP + lane * LANE;
    fprintf(diagram->out, "<text x='0' y='%d'>DB</text>", top + 14);
    for (uint32_t i = 0, end = 0; i < wave->count; i = end) {
        const unsigned value = bus_value(&wave->events[i]);
        while (end < wave->count && bus_value(&wave->events[end]) == value)
            end++;
        const double left = x_of(diagram, time_of(diagram, i));
        const double right = x_of(diagram, end < wave->count ? time_of(diagram, end)
                                           : end == WAVE_MAX ? time_of(diagram, end - 1)
                                                             : diagram->to);
        if (right <= left)
            continue;
        fprintf(diagram->out, "<rect class='bus %s' x='%.1f' y='%d' width='%.1f' height='%d'/>",
                drivers[value >> 8], left, top, right - left, SWING);
        char label[16] = "z";
        if (value >> 8 < 2)
            snprintf(label, sizeof label, "%s%02X", value >> 8 && right - left > 70 ? "read " : "",
                     value & MASK_DATA);
        if (right - left > 22)
            fprintf(diagram->out, "<text class='middle' x='%.1f' y='%d'>%s</text>",
                    (left + right) / 2, top + 14, label);
    }
}

static void write_span(const struct diagram *diagram, int row, const char *kind, double from,
                       uint64_t length) {
    const int y = TOP + LANES * LANE + row * SPAN_ROW + 18;
    const double left = x_of(diagram, from);
    const double right = x_of(diagram, from + (double)length);
    fprintf(
        diagram->out,
        "<g class='%s'><path class='guide' d='M%.1f 0V%dM%.1f 0V%d'/>"
        "<path class='span' d='M%.1f %dv10v-5H%.1fv-5v10'/><text x='%.1f' y='%d'>%s %s</text></g>",
        kind, left, y, right, y, left, y - 5, right, left + 5, y - 7, kind,
        SHOW_TIME(time_readable(length)));
}

// With nothing measured, the last few pulses give the scale.
static double context_ps(const struct diagram *diagram) {
    double reach = 0;
    unsigned edges = 0;
    for (uint32_t i = diagram->wave->count; i-- > 1 && edges < 4;) {
        const double before = -time_of(diagram, i);
        if (before < 0 ||
            !((diagram->wave->events[i].pins ^ diagram->wave->events[i - 1].pins) & MASK_E))
            continue;
        if (reach > 0 && before > 20 * reach)
            break;
        reach = before;
        edges++;
    }
    return reach > 0 ? reach : 1e6;
}

void diagram_write(FILE *out, const struct run *run, const struct finding *finding) {
    struct diagram diagram = {out, finding->wave, (double)(finding->worst_ps - run->origin_ps), 0,
                              0};
    const bool measured = bound_is_time(finding->bound) && finding->check != CHECK_ADDR_IN_PULSE;
    // This one is measured to the rise of E, and found at its fall.
    for (uint32_t i = 1; finding->check == CHECK_BUSY_EDGE && i < diagram.wave->count; i++)
        if ((diagram.wave->events[i].pins & ~diagram.wave->events[i - 1].pins & MASK_E) &&
            diagram.wave->events[i].time_ps <= (uint64_t)(finding->worst_ps - run->origin_ps))
            diagram.zero = (double)diagram.wave->events[i].time_ps;
    const double begin = measured ? -(double)finding->measured : -context_ps(&diagram);
    const double length =
        measured && finding->limit > finding->measured ? (double)finding->limit : -begin;
    diagram.from = begin - 0.3 * length;
    diagram.to = begin + 1.4 * length + 1;

    const int height = TOP + LANES * LANE + (measured ? 2 : 1) * SPAN_ROW;
    fprintf(out, "<svg class='diagram' viewBox='0 0 %d %d' role='img' aria-label='Timing diagram'>",
            WIDTH, height);
    write_level(&diagram, 0, "E", MASK_E);
    write_level(&diagram, 1, "RS", MASK_RS);
    write_level(&diagram, 2, "R/W", MASK_RW);
    write_bus(&diagram, 3);
    if (measured) {
        write_span(&diagram, 1, "required", begin, finding->limit);
        write_span(&diagram, 0, "measured", begin, finding->measured);
    } else {
        const double x = x_of(&diagram, 0);
        fprintf(out,
                "<g class='measured'><path class='guide' d='M%.1f 0V%d'/><text class='middle' "
                "x='%.1f' y='%d'>found here</text></g>"
                "<text x='%d' y='%d'>%s across</text>",
                x, height - 24, x, height - 10, LEFT, height - 10,
                SHOW_TIME_BRIEF((uint64_t)(diagram.to - diagram.from - 1)));
    }
    fputs("</svg>\n", out);
}
