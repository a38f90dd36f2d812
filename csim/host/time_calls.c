// The calls of lcdsim.h and lcdsim_platform.h that deal with time.

#include "base/quantity.h"
#include "host/host.h"

static uint64_t picoseconds(uint64_t ns) {
    return ns > TIME_MAX_PS / PS_PER_NS ? TIME_MAX_PS : ns * PS_PER_NS;
}

static uint64_t tick_of(uint64_t ps) {
    return !ps ? 1 : ps < TIME_MAX_PS ? ps : TIME_MAX_PS;
}

static void delay(struct host *host, uint64_t ps) {
    if (ps)
        host_waited(host);
    session_wait(&host->session,
                 ps ? ps : 1); // one that comes to nothing is still the line to change
    host_wait(host, ps);
    host_leave(host);
}

EVERY_EVENT void lcdsim_delay_ns(uint64_t ns) {
    delay(HOST_ENTER(), picoseconds(ns));
}

EVERY_EVENT void lcdsim_delay_ps(uint64_t ps) {
    delay(HOST_ENTER(), ps);
}

void lcdsim_spend_ps(uint64_t ps) {
    struct host *host = HOST_ENTER();
    host_wait(host, ps);
    host_leave(host);
}

uint64_t lcdsim_now_ns(void) {
    struct host *host = HOST_ENTER();
    clock_spin(host, PS_PER_NS);
    host_leave(host);
    return host->record->now_ps / PS_PER_NS;
}

uint64_t lcdsim_clock_read(uint64_t tick_ps) {
    struct host *host = HOST_ENTER();
    const uint64_t count = clock_read(host, tick_of(tick_ps));
    host_leave(host);
    return count;
}

uint64_t lcdsim_ticks(uint64_t tick_ns) {
    return lcdsim_clock_read(picoseconds(tick_ns ? tick_ns : 1));
}

uint64_t lcdsim_clock_deadline(uint64_t tick_ps, uint64_t ticks) {
    struct host *host = HOST_ENTER();
    const uint64_t due_ps = clock_due_after(host, tick_of(tick_ps), ticks);
    host_leave(host);
    return due_ps - host->record->setup.boot_ps;
}

void lcdsim_clock_wait(uint64_t tick_ps, uint64_t ticks) {
    struct host *host = HOST_ENTER();
    if (!ticks)
        clock_spin(host, PS_PER_US); // a loop that only yields must not stop the clock
    delay(host, clock_due_after(host, tick_of(tick_ps), ticks) - host->record->now_ps);
}

void lcdsim_clock_wait_until(uint64_t tick_ps, uint64_t count) {
    struct host *host = HOST_ENTER();
    delay(host, clock_due_at(host, tick_of(tick_ps), count) - host->record->now_ps);
}

void lcdsim_poll(void) {
    struct host *host = HOST_ENTER();
    clock_spin(host, PS_PER_US);
    host_leave(host);
}

uint64_t lcdsim_peek_ns(void) {
    struct host *host = HOST_ENTER();
    host_leave(host);
    return host->record->now_ps / PS_PER_NS;
}

uint64_t lcdsim_uptime_ps(void) {
    struct host *host = HOST_ENTER();
    host_leave(host);
    return host->record->now_ps - host->record->setup.boot_ps;
}

void lcdsim_power_cycle(uint64_t off_ns) {
    struct host *host = HOST_ENTER();
    if (host_accepts(host, true, NULL)) {
        session_cycle_power(&host->session, picoseconds(off_ns));
        host_advance(host, picoseconds(off_ns));
    }
    host_leave(host);
}
