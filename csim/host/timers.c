// A chip's counters, as lcdsim_chip.h describes them.

#include "base/quantity.h"
#include "host/host.h"
#include "lcdsim_chip.h"

static uint64_t uptime(void) {
    return current_host->record->now_ps - current_host->record->setup.boot_ps;
}

static uint64_t ticks_to_wrap(const lcdsim_timer *timer) {
    return (uint64_t)(timer->count > timer->top ? timer->most : timer->top) - timer->count + 1;
}

static uint64_t ticks_to_count(const lcdsim_timer *timer, uint32_t compare) {
    if (compare > timer->count && compare - timer->count < ticks_to_wrap(timer))
        return compare - timer->count;
    return compare >= timer->reload && compare <= timer->top
               ? ticks_to_wrap(timer) + compare - timer->reload
               : UINT64_MAX;
}

static uint64_t ticks_to(const lcdsim_timer *timer, unsigned event) {
    if (event == LCDSIM_WRAP)
        return ticks_to_wrap(timer);
    const uint32_t compare = timer->compare[event == LCDSIM_MATCH_B];
    if (!timer->turns)
        return ticks_to_count(timer, compare);
    if (compare > (timer->top + 1) / 2)
        return UINT64_MAX;
    const uint64_t rising = ticks_to_count(timer, compare);
    const uint64_t falling = ticks_to_count(timer, timer->top + 1 - compare);
    return rising < falling ? rising : falling;
}

uint32_t lcdsim_timer_shown(const lcdsim_timer *timer) {
    const bool is_falling =
        timer->turns && timer->count > (timer->top + 1) / 2 && timer->count <= timer->top;
    return is_falling ? timer->top + 1 - timer->count : timer->count;
}

unsigned lcdsim_timer_run(lcdsim_timer *timer) {
    // A hastened timer has counted to before the start, so this difference may wrap.
    if (!timer->tick_ps || uptime() - timer->counted_to < timer->tick_ps)
        return 0;
    const uint64_t ticks = (uptime() - timer->counted_to) / timer->tick_ps;
    const uint64_t to_wrap = ticks_to_wrap(timer);
    const uint64_t period =
        timer->top >= timer->reload ? (uint64_t)timer->top - timer->reload + 1 : 1;
    unsigned events = 0;
    for (unsigned event = LCDSIM_WRAP; event <= LCDSIM_MATCH_B; event <<= 1)
        events |= ticks >= ticks_to(timer, event) ? event : 0;
    timer->count = (uint32_t)(ticks < to_wrap ? timer->count + ticks
                                              : timer->reload + (ticks - to_wrap) % period);
    timer->counted_to += ticks * timer->tick_ps;
    return events;
}

static void count_at_once(lcdsim_timer *timer) {
    timer->counted_to = uptime() + 1 - timer->tick_ps;
}

void lcdsim_timer_hasten(lcdsim_timer *timer) {
    struct polling *polling = &current_host->polling;
    count_at_once(timer);
    polling->fresh_timer = timer;
    polling->fresh_at = uptime();
    polling->fresh_reads = 0;
}

void lcdsim_timer_set_tick(lcdsim_timer *timer, uint64_t tick_ps, int imminent) {
    if (timer->tick_ps == tick_ps)
        return;
    timer->tick_ps = tick_ps;
    timer->counted_to = uptime();
    if (imminent)
        lcdsim_timer_hasten(timer);
}

uint64_t lcdsim_timer_due(const lcdsim_timer *timer, unsigned events) {
    uint64_t ticks = UINT64_MAX;
    for (unsigned event = LCDSIM_WRAP; event <= LCDSIM_MATCH_B; event <<= 1)
        if (events & event && ticks_to(timer, event) < ticks)
            ticks = ticks_to(timer, event);
    return !timer->tick_ps || ticks > TIME_MAX_PS / timer->tick_ps
               ? LCDSIM_NEVER
               : timer->counted_to + ticks * timer->tick_ps;
}

static uint64_t ticks_to_extreme(const lcdsim_timer *timer) {
    const uint32_t peak = (timer->top + 1) / 2;
    if (timer->turns && timer->count < peak)
        return peak - timer->count;
    return ticks_to_wrap(timer) > 1 ? ticks_to_wrap(timer) - 1 : 1;
}

// A loop that follows such a write counts from that, and must not lose a second count. One that
// counts from an earlier read must.
static bool counts_from_write(const struct polling *polling, const lcdsim_timer *timer) {
    return polling->fresh_timer == timer && polling->fresh_reads == polling->count &&
           uptime() - polling->fresh_at < timer->tick_ps;
}

lcdsim_reading lcdsim_timer_read(lcdsim_timer *timer) {
    struct host *host = current_host;
    if (!timer->tick_ps)
        return (lcdsim_reading){timer->count, LCDSIM_KEPT, 0};
    host->polling.fresh_reads++;
    if (host->polling.count == 2 && host->polling.hastened_at != host->changes) {
        host->polling.hastened_at = host->changes;
        if (!counts_from_write(&host->polling, timer))
            count_at_once(timer);
    }
    const uint64_t ticks = ticks_to_extreme(timer);
    host->polling.extreme_at =
        ticks < TIME_MAX_PS / timer->tick_ps ? timer->counted_to + ticks * timer->tick_ps : 0;
    return (lcdsim_reading){timer->count, LCDSIM_RUNNING, timer->counted_to + timer->tick_ps};
}

void lcdsim_alarm(uint64_t due_ps, int (*handler)(void)) {
    tasks_set_alarm(&current_host->tasks, handler,
                    due_ps > TIME_MAX_PS ? LCDSIM_NEVER
                                         : due_ps + current_host->record->setup.boot_ps);
}
