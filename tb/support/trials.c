#include "support/trials.h"

static void strobe(uint64_t high, uint64_t low) {
    set(E, E);
    pause_ns(high);
    set(E, 0);
    pause_ns(low);
}

static void prepare(unsigned lines, unsigned pins) {
    start(lines);
    if (pins & RW)
        release(lines);
    set(RS | RW | (pins & RW ? 0 : lines), pins);
    pause_ns(SETUP);
}

static void cycle(const struct figures *figures, uint64_t ns) {
    prepare(HIGH_NIBBLE, RS | 0x40);
    strobe(figures->pulse, ns - figures->pulse);
    strobe(HIGH, LOW);
}

static void e_low(const struct figures *figures, uint64_t ns) {
    prepare(HIGH_NIBBLE, RS | 0x40);
    strobe(figures->cycle, ns);
    strobe(HIGH, LOW);
}

#define TRIAL(name)                                                                                \
    static void name(__attribute__((unused)) const struct figures *figures, uint64_t ns)

TRIAL(e_high) {
    prepare(DB, RS | 'A');
    strobe(ns, LOW);
}

TRIAL(addr_setup) {
    prepare(DB, 'A');
    set(RS, RS);
    pause_ns(ns);
    strobe(HIGH, LOW);
}

TRIAL(addr_hold) {
    prepare(DB, RS | 'A');
    strobe(HIGH, ns);
    set(RW, RW);
}

TRIAL(data_setup) {
    prepare(DB, RS | '@');
    set(E, E);
    pause_ns(HIGH - ns);
    set(DB, 'A');
    pause_ns(ns);
    set(E, 0);
}

TRIAL(data_hold) {
    prepare(DB, RS | 'A');
    strobe(HIGH, ns);
    set(DB, 'C');
}

TRIAL(read_delay) {
    prepare(DB, RW);
    set(E, E);
    pause_ns(ns);
    sample(DB);
    pause_ns(HIGH);
    set(E, 0);
}

TRIAL(read_hold) {
    prepare(DB, RW);
    strobe(HIGH, ns);
    sample(DB);
}

static void follow(unsigned first, uint64_t ns) {
    start(DB);
    pulse(first);
    fall_after(ns);
    pulse(RS | 'A');
}

TRIAL(after_clear) {
    follow(0x01, ns);
}

TRIAL(after_instruction) {
    follow(0x06, ns);
}

TRIAL(after_data) {
    follow(RS | 'B', ns);
}

TRIAL(power_on) {
    fall_after(ns);
    pulse(0x30);
    wake_up();
}

#define AT(field) offsetof(struct figures, field)

const struct trial trials[TRIALS] = {
    {"e-cycle", cycle, AT(cycle), 1, false, false, "E_CYCLE_NS"},
    {"e-pulse", e_high, AT(pulse), 1, false, false, "E_PULSE_NS"},
    {"e-pulse", e_low, AT(low), 1, false, false, "E_LOW_NS"},
    {"addr-setup", addr_setup, AT(addr_setup), 1, false, false, "ADDR_SETUP_NS"},
    {"addr-hold", addr_hold, AT(addr_hold), 1, false, false, "ADDR_HOLD_NS"},
    {"data-setup", data_setup, AT(data_setup), 1, false, false, "DATA_SETUP_NS"},
    {"data-hold", data_hold, AT(data_hold), 1, false, false, "DATA_HOLD_NS"},
    {"read-early", read_delay, AT(read_delay), 1, false, true, NULL},
    {"read-late", read_hold, AT(read_hold), 1, true, true, NULL},
    {"busy", after_clear, AT(clear_us), US, false, false, "CLEAR_NS"},
    {"busy", after_instruction, AT(other_us), US, false, false, "INSTRUCTION_NS"},
    {"busy", after_data, AT(data_us), US, false, false, "DATA_NS"},
    {"power-on", power_on, AT(power_on_ms), MS, false, false, "POWER_ON_NS"},
};

uint64_t trial_limit(const struct trial *trial, const struct figures *figures) {
    uint64_t value = 0;
    memcpy(&value, (const char *)figures + trial->figure, sizeof value);
    return value * trial->unit_ns;
}

void trial_run(const struct trial *trial, const struct figures *figures, bool beyond) {
    const uint64_t limit = trial_limit(trial, figures);
    suite_context =
        FORMAT("%s on %s, %s", trial->rule, figures->profile, beyond ? "missed" : "met");
    bus_open(FORMAT("--profile %s", figures->profile));
    trial->drive(figures, trial->is_maximum ? limit + beyond : limit - beyond);
}
