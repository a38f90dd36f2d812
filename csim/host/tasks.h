// The scheduler. lcdsim_tasks.h states its contract; here, times count from power good.
#pragma once

#include "lcdsim_tasks.h"

#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>

struct lcdsim_thread {
    struct lcdsim_thread *next;
    sem_t baton;
    uint64_t due_ps, turn;
    const void *awaited;
    lcdsim_waiting waiting;
    bool woken, spinning, dropped;
    uint64_t changed_at, dawdled_from,
        dawdles;     // since it last moved a pin, and since that or its last delay
    unsigned number; // the first task is 0
    unsigned rank;
    bool is_writer; // to the module
};

enum { ALARMS = 4 }; // a chip's, the callouts', the inputs', and one to spare

struct tasks {
    struct lcdsim_thread main; // heads the list
    struct lcdsim_thread *_Atomic running;
    const struct lcdsim_thread *i2c_master; // has the bus, or NULL
    struct lcdsim_thread *ended;
    uint64_t turns;
    unsigned made;
    int (*interrupt)(void); // pending, or NULL
    int (*alarm)(void);     // of the alarms, the one that is due first, at alarm_ps; or NULL
    uint64_t alarm_ps;
    struct alarm {
        int (*handler)(void);
        uint64_t due_ps;
    } alarms[ALARMS];
    bool has_held_back, in_interrupt;
    uint64_t interrupted_at_ps; // when that began
};

struct host;

// Lets this much time pass, in which other tasks run.
void host_wait(struct host *host, uint64_t ps);

lcdsim_waking tasks_wait(struct host *host, const void *event, uint64_t due_ps,
                         lcdsim_waiting waiting);
unsigned tasks_wake(struct host *host, const void *event, unsigned most);

// Each handler has one. LCDSIM_NEVER takes it back.
void tasks_set_alarm(struct tasks *tasks, int (*handler)(void), uint64_t due_ps);

// Whether another task or an interrupt will, without any help from the running task.
bool tasks_may_another_run(const struct tasks *tasks);

// For a task that spins on memory: waits until another has had the chance to change that.
void tasks_wait_for_others(struct host *host);

// Lets the running task stand still for as long as its rank asks.
void tasks_give_way(struct host *host);

// A task that its rank has long kept from writing has not been verified.
void tasks_check_end(struct host *host);

// Takes the task off the list. If it is the running one, the next takes over.
void tasks_remove(struct host *host, struct lcdsim_thread *task);

// Blocks the calling thread until it is the task's turn.
void tasks_await_turn(struct lcdsim_thread *task);
