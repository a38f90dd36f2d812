#include "host/host.h"

#include "base/quantity.h"
#include "base/text.h"
#include "host/callers.h"
#include "host/heap.h"
#include "model/glass.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

// Any finer, and a task that polls beside one that writes would take minutes of real time.
#define FINEST_SKIP_PS PS_PER_US

struct host *current_host;

void host_open(struct host *host, struct record *record, void (*on_end)(struct host *host)) {
    const struct setup *setup = &record->setup;
    host->record = record;
    host->on_end = on_end;
    host->time_limit_ps = setup->until_ps < TIME_MAX_PS ? setup->until_ps : TIME_MAX_PS;
    host->tasks.running = &host->tasks.main;
    for (unsigned pin = 0; pin < WIRES; pin++) {
        if (setup->pins[pin] == PIN_UNWIRED)
            continue;
        host->port.wired |= (uint16_t)(1U << pin);
        host->wired_to[setup->pins[pin]] = (uint16_t)(1U << pin);
    }
    if (setup->weak_ones) {
        memset(host->latches, true, sizeof host->latches);
        host->port.levels = host->port.driven = host->port.wired;
        host->port.driven &= (uint16_t)(host->port.wired & MASK_RW ? ~MASK_DATA : UINT16_MAX);
        host->port.levels &= host->port.driven;
    }
    if (setup->survey)
        record->survey.pins.knows_reads = true;
    wire_sensors_open(&host->sensors, &setup->devices, record->has_answered);
    hand_i2c_open(&host->hand_i2c, &setup->devices, record->has_answered);
    ds1302_open(&host->ds1302, &setup->devices, record->has_answered);
    callers_init();
    session_open(&host->session, record, host->port, 0);
    host->session.first.collector.locator =
        (struct locator){.capture = callers_capture, .walk = callers_walk};
    current_host = host;
    host_advance(host, setup->boot_ps);
}

// The unwinder may itself crash on a stack that has been overwritten, so the stand-by comes first.
static void note_ending_chain(struct host *host, bool has_crashed) {
    struct collector *collector = &host->session.first.collector;
    struct record *record = host->record;
    const struct chain *last = has_crashed ? trail_last_chain(&collector->trail) : NULL;
    struct chain chain = {0};
    record->lost_its_stack = last != NULL;
    record->ending_chain = last ? *last : chain;
    collector_capture(collector, &chain);
    if (chain.depth) {
        record->lost_its_stack = false;
        record->ending_chain = chain;
    }
}

SELDOM void host_end(struct host *host, enum ending ending, int code, const char *text,
                     const char *fix) {
    struct record *record = host->record;
    if (record->ending != ENDING_NONE)
        return;
    host->in_call = true;
    record->ending = ending;
    if (host->i2c.free_at_ps > record->now_ps && wiring_is_i2c(record->setup.wiring))
        record->now_ps = host->i2c.free_at_ps;
    record->ending_code = code;
    heap_check();
    record->pin_changes = host->changes;
    if (host->tasks.in_interrupt)
        record->in_handler_ps = record->now_ps - host->tasks.interrupted_at_ps;
    text_copy(record->ending_text, TEXT_MAX, text ? text : "");
    text_copy(record->ending_fix, TEXT_MAX, fix ? fix : "");
    note_ending_chain(host, ending == ENDING_SIGNAL);
    const bool done = ending == ENDING_NORMAL ||
                      ((ending == ENDING_RETURNED || ending == ENDING_EXITED) && !code);
    session_finish(&host->session, done ? OP_FINISH : ending == ENDING_UNTIL ? OP_STOP : OP_BREAK);
    if (host->on_end)
        host->on_end(host);
}

#pragma weak lcdsim_platform_idles

void host_idle(struct host *host) {
    if (lcdsim_platform_idles)
        lcdsim_platform_idles();
    if (host->record->setup.until_ps == UNSTATED) {
        host_end(host, ENDING_FAULT, 0, "the driver hung in an empty loop",
                 "if the firmware is meant to idle here, give --until, as in --until 2s");
        return;
    }
    host->record->idled = true;
    record_note(host->record,
                "the firmware idles in an empty loop from %s on, so the run ended there",
                SHOW_MOMENT((int64_t)host->record->now_ps));
    host_end(host, ENDING_NORMAL, 0, NULL, NULL);
}

SELDOM static void reach_time_limit(struct host *host) {
    enum { WAITS_OF_AN_ENDLESS_LOOP = 10000 };
    if (host->record->setup.until_ps != UNSTATED) {
        host->record->now_ps = host->time_limit_ps;
        host->record->awaited_input = host->tasks.running->dawdles > WAITS_OF_AN_ENDLESS_LOOP;
        polling_check_end(host);
        tasks_check_end(host);
        host_end(host, ENDING_UNTIL, 0, NULL, NULL);
    } else if (host->tasks.running->dawdles > WAITS_OF_AN_ENDLESS_LOOP) {
        host_end(host, ENDING_FAULT, 0,
                 "the driver hung in a loop that watches a pin or a register",
                 "bound the loop; give firmware that never returns an --until, as in --until 2s");
    } else if (host->waits > WAITS_OF_AN_ENDLESS_LOOP) {
        host_end(host, ENDING_FAULT, 0, "the driver had not returned after 100 simulated days",
                 "give firmware that never returns an --until, as in --until 2s");
    } else {
        host_end(host, ENDING_REFUSED, 0,
                 "a delay would overflow simulated time, which ends at 100 days; look for a "
                 "negative or mis-scaled delay, or give --until",
                 NULL);
    }
}

static bool put_off_end(struct host *host, uint64_t ps) {
    host->time_limit_ps += ps;
    host->record->put_off_ps += ps;
    return true;
}

// Half a screen would say little, so the driver gets up to a second to come to a pause.
static bool wait_for_pause(struct host *host) {
    enum { STEPS_IN_A_SECOND = 20 };
    const uint64_t step_ps = PS_PER_S / STEPS_IN_A_SECOND;
    return host->changes < host->record->setup.chosen_changes &&
           host->time_limit_ps - host->changed_at < step_ps &&
           host->steps_to_a_pause++ < STEPS_IN_A_SECOND && put_off_end(host, step_ps);
}

// A program that polls all the while would use up --timeout. Once it has shown text, less is at
// stake.
static bool is_costly_to_wait_for(const struct host *host) {
    enum { CALLS_AFTER_TEXT = 20000000, CALLS_BEFORE_TEXT = 100000000 };
    return host->calls > (host->record->screens.count ? CALLS_AFTER_TEXT : CALLS_BEFORE_TEXT);
}

// An end that lcdsim has chosen is put off while the glass is blank: in a slow start, or just after
// a Clear. If lost transfers may be the cause, the run in which they are mended does that.
SELDOM static bool wait_for_text(struct host *host) {
    enum { TRANSFERS_OF_A_FIRST_SCREEN = 60 };
    struct record *record = host->record;
    if (!record->setup.waits_for_text || record->ending != ENDING_NONE ||
        record->put_off_ps >= LONGEST_WAIT_FOR_TEXT_PS ||
        host->changes > 2 * record->setup.chosen_changes)
        return false;
    if ((record->lost_transfers && !record->setup.figures[FIG_MEND]) || is_costly_to_wait_for(host))
        return wait_for_pause(host);
    session_look(&host->session);
    // The first text gets some more turns to be written whole; counted loops can make that slow.
    const uint64_t transfers = host->session.first.collector.trail.transfers;
    const bool is_typing = record->loop_count && transfers < TRANSFERS_OF_A_FIRST_SCREEN &&
                           transfers != host->transfers_seen;
    host->transfers_seen = transfers;
    if (glass_is_blank(&record->glass) || is_typing)
        host->turns_left = record->loop_count ? 4 : 1;
    else if (host->turns_left)
        host->turns_left--;
    else
        return wait_for_pause(host);
    return put_off_end(host, PS_PER_S / 4);
}

void host_advance(struct host *host, uint64_t ps) {
    struct record *record = host->record;
    const uint64_t end_ps = ps < TIME_MAX_PS ? record->now_ps + ps : TIME_MAX_PS;
    while (end_ps >= host->time_limit_ps && wait_for_text(host))
        continue;
    if (end_ps < host->time_limit_ps)
        record->now_ps = end_ps;
    else
        reach_time_limit(host);
}

SELDOM static void prepare_entry(struct host *host) {
    if (!host) {
        fputs("lcdsim: no simulation is open; start this program with `lcdsim run`, or call "
              "lcdsim_open() first\n",
              stderr);
        exit(2);
    }
    if (host->on_stranger)
        host->on_stranger();
    deferred_take(host);
}

struct host *host_enter(void *frame) {
    struct host *host = current_host;
    if (UNLIKELY(!host || host->on_stranger || host->deferred.kind))
        prepare_entry(host);
    host->in_call = true;
    atomic_signal_fence(memory_order_seq_cst);
    host->calls++;
    struct locator *locator = &host->session.first.collector.locator;
    if (UNLIKELY(host->stand_in)) {
        locator->capture = locator->walk = deferred_give_chain;
        locator->context = host->stand_in;
    } else {
        locator->capture = callers_capture;
        locator->walk = callers_walk;
        locator->context = frame;
    }
    locator->caller = 0;
    locator->task = host->tasks.running->number;
    locator->interrupt = host->tasks.in_interrupt && !locator->task;
    return host;
}

uint64_t host_caller(const struct host *host) {
    return locator_caller(&host->session.first.collector.locator);
}

void host_leave(struct host *host) {
    atomic_signal_fence(memory_order_seq_cst);
    host->in_call = false;
    if (host->timed_out)
        host_end(host, ENDING_TIMEOUT, 0, NULL, NULL);
}

bool host_accepts(struct host *host, bool wiring_fits, const char *complaint) {
    host->activity++;
    if (!wiring_fits)
        host_end(host, ENDING_REFUSED, 0, complaint, NULL);
    return host->record->ending == ENDING_NONE;
}

void host_set_port(struct host *host, struct port port) {
    port.levels &= port.driven;
    if (port.levels != host->port.levels || port.driven != host->port.driven ||
        port.wired != host->port.wired || port.unknown != host->port.unknown) {
        host->port = port;
        host->reads_in_a_row = 0;
        host_changed_pins(host);
        session_port(&host->session, port);
        if (host->record->setup.survey)
            host_survey_backpack(host);
    }
}

void host_changed_pins(struct host *host) {
    if (++host->changes == host->record->setup.chosen_changes)
        host->time_limit_ps = host->record->now_ps;
    if (host->changes == CHANGES_OF_AN_OPENING && host->record->setup.opening_only)
        host_end(host, ENDING_UNTIL, 0, NULL, NULL);
    if (host->tasks.main.next && host->record->now_ps - host->changed_at > FINEST_SKIP_PS)
        tasks_wake(host, &host->changes, UINT_MAX);
    host->changed_at = host->tasks.running->changed_at = host->record->now_ps;
    host->tasks.running->is_writer = true;
    host->tasks.running->dawdles = 0;
    host->clocks.spin.looks = 0;
}

void host_waited(struct host *host) {
    host->waits++;
    if (!host->tasks.in_interrupt)
        host->tasks.running->dawdles = 0;
    host->clocks.spin.looks = 0;
}

// Twice a profile's figure allows for a slow oscillator.
static uint64_t longest_limit_ps(const struct host *host) {
    static const unsigned waits[] = {FIG_CLEAR, FIG_WAKE_FIRST, FIG_FOLLOWER};
    const uint64_t *figures = host->record->setup.figures;
    uint64_t longest_ps = 10 * PS_PER_MS;
    if (!host->session.first.collector.executed)
        return 2 * figures[FIG_POWER_ON];
    for (size_t i = 0; i < COUNT_OF(waits); i++)
        longest_ps = 2 * figures[waits[i]] > longest_ps ? 2 * figures[waits[i]] : longest_ps;
    return longest_ps;
}

static bool is_beyond_every_limit(const struct host *host, uint64_t changed_at) {
    return host->record->now_ps - changed_at > longest_limit_ps(host);
}

bool host_wait_is_at_stake(const struct host *host, const struct lcdsim_thread *task) {
    return task->changed_at == host->changed_at && !host_module_is_at_rest(host) &&
           task->due_ps <= host->changed_at + longest_limit_ps(host);
}

bool host_is_at_rest(const struct host *host) {
    return is_beyond_every_limit(host, host->tasks.running->changed_at);
}

bool host_module_is_at_rest(const struct host *host) {
    return is_beyond_every_limit(host, host->changed_at);
}

void host_skip(struct host *host, uint64_t ps) {
    if (!host->tasks.main.next && !host->tasks.alarm) {
        host_wait(host, ps);
        return;
    }
    const uint64_t changes = host->changes;
    const uint64_t due_ps = host->record->now_ps + (ps < TIME_MAX_PS ? ps : TIME_MAX_PS);
    while (host->changes == changes &&
           tasks_wait(host, &host->changes, due_ps, LCDSIM_WAIT) != LCDSIM_TIMED_OUT)
        continue;
}

SELDOM void host_hasten(struct host *host, uint64_t ps) {
    enum { STEPS_TO_DOUBLE = 1024 };
    const uint64_t since_ps = host->record->now_ps - host->changed_at;
    const uint64_t fine_ps = FINEST_SKIP_PS + since_ps / STEPS_TO_DOUBLE;
    host_skip(host, ps < fine_ps || host_module_is_at_rest(host) ? ps : fine_ps);
}

// Steps that take no time of their own get 10 ns, once there have been very many.
void host_dawdle(struct host *host) {
    enum { FREE_STEPS = 20000, STEPS_TO_DOUBLE = 2048, READS_OF_A_TIMEOUT = 250000 };
    struct lcdsim_thread *task = host->tasks.running;
    if (host->tasks.in_interrupt)
        return;
    if (!task->dawdles++)
        task->dawdled_from = host->record->now_ps;
    if (task->dawdles < FREE_STEPS)
        return;
    const uint64_t spent_ps = host->record->now_ps - task->dawdled_from;
    // Sensor libraries give up after as many reads as the CPU has cycles in a millisecond.
    const bool may_be_counting =
        host->record->setup.fast_board && task->dawdles < READS_OF_A_TIMEOUT;
    if (host_is_at_rest(host) && !may_be_counting)
        host_hasten(host, PS_PER_NS + spent_ps / STEPS_TO_DOUBLE);
    else if (spent_ps < (task->dawdles - FREE_STEPS) * PS_PER_NS * 10)
        host_wait(host, 10 * PS_PER_NS);
}
