// The calls of lcdsim.h and lcdsim_platform.h that deal with time and with the run itself.

#include "base/quantity.h"
#include "host/host.h"
#include "lcdsim_platform.h"

static uint64_t picoseconds(uint64_t ns) {
    return ns > TIME_MAX_PS / PS_PER_NS ? TIME_MAX_PS : ns * PS_PER_NS;
}

void lcdsim_delay_ns(uint64_t ns) {
    struct host *host = HOST_ENTER();
    host->waits++;
    host_advance(host, picoseconds(ns));
    host_leave(host);
}

// A second look at the clock at one instant finds the next tick. Once a loop has spun for longer
// than any execution time, it moves on by microseconds, so that a wait of seconds stays quick.
static uint64_t read_clock(struct host *host, uint64_t tick_ps) {
    const struct record *record = host->record;
    if (host->clock_read_at != record->now_ps || host->spin_activity != host->activity) {
        host->spin_began_at = record->now_ps;
        host->spin_activity = host->activity;
    }
    if (host->clock_read_at == record->now_ps) {
        const bool long_spin = record->now_ps - host->spin_began_at >= 5 * PS_PER_MS;
        const uint64_t ticks = long_spin && tick_ps < PS_PER_US ? PS_PER_US / tick_ps : 1;
        host_advance(host, ticks * tick_ps - record->now_ps % tick_ps);
    }
    host->clock_read_at = record->now_ps;
    host_leave(host);
    return record->now_ps / tick_ps;
}

uint64_t lcdsim_now_ns(void) {
    return read_clock(HOST_ENTER(), PS_PER_NS);
}

uint64_t lcdsim_ticks(uint64_t tick_ns) {
    return read_clock(HOST_ENTER(), picoseconds(tick_ns ? tick_ns : 1));
}

uint64_t lcdsim_peek_ns(void) {
    struct host *host = HOST_ENTER();
    host_leave(host);
    return host->record->now_ps / PS_PER_NS;
}

uint64_t lcdsim_activity(void) {
    struct host *host = HOST_ENTER();
    host_leave(host);
    return host->activity;
}

void lcdsim_power_cycle(uint64_t off_ns) {
    struct host *host = HOST_ENTER();
    if (host_accepts(host, true, NULL)) {
        session_cycle_power(&host->session, picoseconds(off_ns));
        host_advance(host, picoseconds(off_ns));
    }
    host_leave(host);
}

void lcdsim_expect_row(int row, const char *text) {
    struct host *host = HOST_ENTER();
    if (host->record->ending == ENDING_NONE)
        session_expect_row(&host->session, row, text ? text : "");
    host_leave(host);
}

void lcdsim_note(const char *text) {
    struct host *host = HOST_ENTER();
    record_note(host->record, "%s", text);
    host_leave(host);
}

void lcdsim_idle(void) {
    host_idle(HOST_ENTER());
}

void lcdsim_fail(const char *what, const char *fix) {
    host_end(HOST_ENTER(), ENDING_FAULT, 0, what, fix);
}

void lcdsim_refuse(const char *why) {
    host_end(HOST_ENTER(), ENDING_REFUSED, 0, why, NULL);
}
