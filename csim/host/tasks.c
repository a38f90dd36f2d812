#include "host/tasks.h"

#include "base/quantity.h"
#include "host/host.h"
#include "host/one_core.h"

#include <errno.h>
#include <pthread.h>

// A thread without the baton must run nothing: neither a signal's handler, nor its own clean-up.
static void pass_baton(struct lcdsim_thread *to, struct lcdsim_thread *waiter) {
    const int callers_error = errno;
    sigset_t all;
    sigset_t before;
    int cancelling = 0;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
    if (to)
        sem_post(&to->baton);
    if (!waiter)
        return;
    while (sem_wait(&waiter->baton) != 0)
        continue;
    one_core_join();
    pthread_setcancelstate(cancelling, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = callers_error;
}

void tasks_await_turn(struct lcdsim_thread *task) {
    pass_baton(NULL, task);
}

static void end_in_standstill(struct host *host) {
    for (const struct lcdsim_thread *task = &host->tasks.main; task; task = task->next)
        if (task->waiting == LCDSIM_LOCK)
            host_end(host, ENDING_FAULT, 0,
                     "the driver hung: a task waits for a lock that nothing will release",
                     "release each lock on every path, and take several in one order");
    host_idle(host);
}

// One that awaits a change of the pins is a loop that is being skipped.
static bool is_busy(const struct host *host, const struct lcdsim_thread *task) {
    return (!task->awaited || task->awaited == &host->changes) && !task->spinning &&
           task->due_ps != LCDSIM_NEVER;
}

// One that has not written may own the text that is being written. It stands still only briefly, or
// its own writes might never be seen.
static bool is_outranked(const struct host *host, const struct lcdsim_thread *task) {
    const uint64_t briefly_ps = 100 * PS_PER_MS;
    const uint64_t now_ps = host->record->now_ps;
    if (!task->rank ||
        (!task->is_writer && now_ps > task->due_ps && now_ps - task->due_ps > briefly_ps))
        return false;
    for (const struct lcdsim_thread *other = &host->tasks.main; other; other = other->next)
        if (other->rank > task->rank && other->is_writer && is_busy(host, other))
            return true;
    return false;
}

// In a survey, any pin may be the module's. And standing still must not make up for a short wait.
static bool is_held_back(struct host *host, const struct lcdsim_thread *task) {
    if (!is_outranked(host, task) || host->record->setup.survey ||
        host_wait_is_at_stake(host, task))
        return false;
    if (!host->tasks.has_held_back)
        record_assume(host->record, "priorities do count while a task writes to the module");
    host->tasks.has_held_back = true;
    return true;
}

void tasks_give_way(struct host *host) {
    if (is_held_back(host, host->tasks.running))
        host_wait(host, 0);
}

void tasks_check_end(struct host *host) {
    const uint64_t now_ps = host->record->now_ps;
    const uint64_t long_ago_ps = now_ps > 2 * PS_PER_S ? now_ps - PS_PER_S : now_ps / 2;
    for (const struct lcdsim_thread *task = &host->tasks.main; task; task = task->next)
        if (task->due_ps < long_ago_ps && is_held_back(host, task))
            collector_remark(&host->session.first.collector, CHECK_NOT_FOLLOWED,
                             "a task that writes to the module has long stood still, "
                             "since one of higher priority never blocks",
                             "let that one wait with vTaskDelay or osDelay; if this is as meant, "
                             "waive the rule");
}

// Moves time on to when the next task is due.
static struct lcdsim_thread *choose_next(struct host *host) {
    struct lcdsim_thread *next = &host->tasks.main;
    for (struct lcdsim_thread *task = next->next; task; task = task->next)
        if ((task->due_ps < next->due_ps ||
             (task->due_ps == next->due_ps && task->turn < next->turn)) &&
            !is_held_back(host, task))
            next = task;
    if (next->due_ps == LCDSIM_NEVER)
        end_in_standstill(host);
    else if (next->due_ps > host->record->now_ps)
        host_advance(host, next->due_ps - host->record->now_ps);
    return next;
}

// When the running task will next be interrupted.
static uint64_t interrupted_at(const struct tasks *tasks) {
    if (tasks->running != &tasks->main || tasks->in_interrupt || tasks->i2c_master == &tasks->main)
        return LCDSIM_NEVER;
    return tasks->interrupt ? 0 : tasks->alarm ? tasks->alarm_ps : LCDSIM_NEVER;
}

void tasks_set_alarm(struct tasks *tasks, int (*handler)(void), uint64_t due_ps) {
    struct alarm *own = tasks->alarms;
    while (own->handler && own->handler != handler && own + 1 < tasks->alarms + ALARMS)
        own++;
    *own = (struct alarm){handler, due_ps};
    const struct alarm *first = own;
    for (const struct alarm *one = tasks->alarms; one < tasks->alarms + ALARMS; one++)
        first = one->handler && one->due_ps < first->due_ps ? one : first;
    tasks->alarm = first->due_ps == LCDSIM_NEVER ? NULL : first->handler;
    tasks->alarm_ps = first->due_ps;
    if (tasks->running != &tasks->main && tasks->alarm_ps < tasks->main.due_ps)
        tasks->main.due_ps = tasks->alarm_ps;
}

static bool take_interrupt(struct host *host) {
    struct tasks *tasks = &host->tasks;
    int (*const handler)(void) = tasks->interrupt ? tasks->interrupt : tasks->alarm;
    if (!tasks->interrupt && handler)
        tasks_set_alarm(tasks, handler, LCDSIM_NEVER);
    tasks->interrupt = NULL;
    tasks->in_interrupt = true;
    tasks->interrupted_at_ps = host->record->now_ps;
    host->calls++; // the handler may make none
    host_leave(host);
    const bool ends_sleep = handler && handler();
    deferred_take(host);
    host->in_call = true;
    tasks->in_interrupt = false;
    return ends_sleep;
}

SELDOM lcdsim_waking tasks_wait(struct host *host, const void *event, uint64_t due_ps,
                                lcdsim_waiting waiting) {
    struct tasks *tasks = &host->tasks;
    struct lcdsim_thread *self = tasks->running;
    const struct locator locator = host->session.first.collector.locator;
    struct chain *const stand_in = host->stand_in;
    while (host->record->ending == ENDING_NONE) {
        const uint64_t now = host->record->now_ps;
        const uint64_t sooner_ps = interrupted_at(tasks) < due_ps ? interrupted_at(tasks) : due_ps;
        self->due_ps = sooner_ps < now ? now : sooner_ps;
        host->stand_in = NULL;
        self->turn = tasks->turns++;
        self->awaited = event;
        self->waiting = waiting;
        self->woken = false;
        struct lcdsim_thread *next = choose_next(host);
        if (next != self) {
            tasks->running = next;
            pass_baton(next, self);
        }
        self->awaited = NULL;
        // A handler may have waited, and missed the event meanwhile.
        const bool interrupt_is_due = interrupted_at(tasks) <= host->record->now_ps;
        const bool woken = self->woken || (event && interrupt_is_due);
        const bool interrupted = interrupt_is_due && take_interrupt(host);
        host->stand_in = stand_in;
        host->session.first.collector.locator = locator;
        if (interrupted && waiting == LCDSIM_SLEEP)
            return LCDSIM_INTERRUPTED;
        if (woken)
            return LCDSIM_WOKEN;
        if (host->record->now_ps >= due_ps)
            break;
    }
    return LCDSIM_TIMED_OUT;
}

void host_wait(struct host *host, uint64_t ps) {
    if (!host->tasks.main.next && ps < TIME_MAX_PS &&
        interrupted_at(&host->tasks) > host->record->now_ps + ps) {
        host_advance(host, ps);
        return;
    }
    const uint64_t due_ps = host->record->now_ps + (ps < TIME_MAX_PS ? ps : TIME_MAX_PS);
    while (tasks_wait(host, NULL, due_ps, LCDSIM_WAIT) != LCDSIM_TIMED_OUT)
        continue;
}

SELDOM unsigned tasks_wake(struct host *host, const void *event, unsigned most) {
    for (unsigned woken = 0;; woken++) {
        struct lcdsim_thread *first = NULL;
        for (struct lcdsim_thread *task = &host->tasks.main; task; task = task->next)
            if (task->awaited == event && !task->woken && (!first || task->turn < first->turn))
                first = task;
        if (!first || woken == most)
            return woken;
        first->woken = true;
        first->due_ps = host->record->now_ps;
    }
}

bool tasks_may_another_run(const struct tasks *tasks) {
    bool may_run = tasks->alarm;
    for (const struct lcdsim_thread *task = &tasks->main; task && !may_run; task = task->next)
        may_run = task != tasks->running && task->due_ps != LCDSIM_NEVER;
    return may_run;
}

void tasks_wait_for_others(struct host *host) {
    struct lcdsim_thread *self = host->tasks.running;
    uint64_t due_ps =
        host->tasks.alarm && !host->tasks.in_interrupt ? host->tasks.alarm_ps : LCDSIM_NEVER;
    self->spinning = true;
    for (const struct lcdsim_thread *task = &host->tasks.main; task; task = task->next)
        if (!task->spinning && task->due_ps < due_ps && !is_held_back(host, task))
            due_ps = task->due_ps;
    tasks_wait(host, NULL, due_ps == LCDSIM_NEVER ? host->record->now_ps : due_ps, LCDSIM_SLEEP);
    self->spinning = false;
}

void tasks_remove(struct host *host, struct lcdsim_thread *task) {
    struct tasks *tasks = &host->tasks;
    struct lcdsim_thread *before = &tasks->main;
    while (before->next && before->next != task)
        before = before->next;
    before->next = before->next ? task->next : NULL;
    if (tasks->i2c_master == task) {
        tasks->i2c_master = NULL;
        tasks_wake(host, &tasks->i2c_master, 1);
    }
    if (task != tasks->running)
        return;
    struct lcdsim_thread *next = choose_next(host);
    tasks->running = next;
    pass_baton(next, NULL);
}
