// The calls of lcdsim_tasks.h.

#include "base/quantity.h"
#include "host/host.h"

#include <stdlib.h>
#include <unistd.h>

// NULL in the first task.
static _Thread_local const struct lcdsim_thread *own_task;
static _Thread_local bool has_ended;

// A thread that is just starting has no task yet, and must not pass for the first.
static const struct lcdsim_thread *task_of_this_thread(const struct host *host) {
    static _Thread_local bool is_first;
    is_first = is_first || (!own_task && gettid() == getpid());
    return is_first ? &host->tasks.main : own_task;
}

int lcdsim_is_simulating(void) {
    const struct host *host = current_host;
    return host && !has_ended && host->tasks.running == task_of_this_thread(host) &&
           !host->in_call && !host->on_stranger && !host->unloading &&
           host->record->ending == ENDING_NONE;
}

lcdsim_thread *lcdsim_thread_new(void) {
    struct host *host = HOST_ENTER();
    struct tasks *tasks = &host->tasks;
    struct lcdsim_thread *task = calloc(1, sizeof *task);
    if (task) {
        *task = (struct lcdsim_thread){.next = tasks->main.next,
                                       .due_ps = host->record->now_ps,
                                       .turn = tasks->turns++,
                                       .number = ++tasks->made};
        sem_init(&task->baton, 0, 0);
        if (tasks->made == 1)
            sem_init(&tasks->main.baton, 0, 0);
        tasks->main.next = task;
    }
    host_leave(host);
    return task;
}

void lcdsim_thread_begin(lcdsim_thread *thread) {
    own_task = thread;
    tasks_await_turn(thread);
    host_leave(current_host);
}

void lcdsim_thread_end(void) {
    struct host *host = HOST_ENTER();
    struct lcdsim_thread *self = host->tasks.running;
    has_ended = true;
    // Once the baton is passed on, this thread must touch nothing. The next to end frees its task.
    free(host->tasks.ended);
    host->tasks.ended = self;
    tasks_remove(host, self);
}

void lcdsim_thread_drop(lcdsim_thread *thread) {
    struct host *host = HOST_ENTER();
    tasks_remove(host, thread);
    thread->dropped = true;
    host_leave(host);
}

int lcdsim_thread_is_dropped(const lcdsim_thread *thread) {
    return thread->dropped;
}

void lcdsim_thread_rank(lcdsim_thread *thread, unsigned rank) {
    struct host *host = HOST_ENTER();
    thread->rank = rank;
    if (rank && thread == host->tasks.running)
        tasks_give_way(host);
    host_leave(host);
}

lcdsim_thread *lcdsim_thread_self(void) {
    return current_host->tasks.running;
}

unsigned lcdsim_thread_count(void) {
    unsigned count = 0;
    for (const struct lcdsim_thread *task = &current_host->tasks.main; task; task = task->next)
        count++;
    return count;
}

int lcdsim_is_in_handler(void) {
    const struct tasks *tasks = &current_host->tasks;
    return tasks->in_interrupt && tasks->running == &tasks->main;
}

int lcdsim_has_company(void) {
    struct host *host = HOST_ENTER();
    host_leave(host);
    return host->tasks.main.next || host->tasks.alarm;
}

void lcdsim_await_company(uint64_t least_ps) {
    struct host *host = HOST_ENTER();
    const uint64_t began_at = host->record->now_ps;
    if (host_is_at_rest(host))
        tasks_wait_for_others(host);
    if (host->record->now_ps == began_at)
        host_wait(host, least_ps);
    host_leave(host);
}

lcdsim_waking lcdsim_wait(const void *event, uint64_t deadline_ps, lcdsim_waiting waiting) {
    struct host *host = HOST_ENTER();
    const uint64_t began_at = host->record->now_ps;
    const uint64_t due_ps =
        deadline_ps == LCDSIM_NEVER
            ? LCDSIM_NEVER
            : host->record->setup.boot_ps + (deadline_ps < TIME_MAX_PS ? deadline_ps : TIME_MAX_PS);
    if (!event && due_ps > began_at && due_ps != LCDSIM_NEVER)
        session_wait(&host->session, due_ps - began_at);
    const lcdsim_waking waking = tasks_wait(host, event, due_ps, waiting);
    // A loop that only yields, or sleeps for no time, must not stop the clock.
    if (host->record->now_ps == began_at && waking == LCDSIM_TIMED_OUT)
        clock_spin(host, PS_PER_US);
    else if (host->record->now_ps != began_at)
        host_waited(host);
    host_leave(host);
    return waking;
}

unsigned lcdsim_wake(const void *event, unsigned most) {
    struct host *host = HOST_ENTER();
    const unsigned woken = tasks_wake(host, event, most);
    host_leave(host);
    return woken;
}

void lcdsim_wake_thread(lcdsim_thread *thread) {
    struct host *host = HOST_ENTER();
    thread->woken = true;
    thread->due_ps = host->record->now_ps;
    host_leave(host);
}

void lcdsim_interrupt(int (*handler)(void)) {
    struct host *host = HOST_ENTER();
    host->tasks.interrupt = handler;
    host->tasks.main.due_ps = host->record->now_ps;
    host_leave(host);
}
