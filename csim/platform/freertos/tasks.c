// FreeRTOS on lcdsim's scheduler. A task is a thread.

#include "rtos.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum { NAME_BYTES = 16 }; // the usual configMAX_TASK_NAME_LEN

struct lcdsim_task {
    struct lcdsim_task *next;
    lcdsim_thread *thread; // NULL until it has begun
    char name[NAME_BYTES];
    TaskFunction_t function;
    void *argument;
    UBaseType_t priority;
    int os_priority;
    bool deleted, suspended, notified, delayed, is_critical;
    uint32_t notifications;
    EventBits_t flags;
};

// No task is ever freed, since a handle may outlive it.
static struct lcdsim_task *tasks;
static _Thread_local struct lcdsim_task *self;
static _Thread_local int critical_depth;
static bool started;

// A task that is delayed outranks none, and one in a critical section all. The kernel cuts too high
// a priority down to its highest.
static unsigned rank_of(const struct lcdsim_task *task) {
    if (task->is_critical)
        return lcdsim_rtos_priorities + 1;
    if (task->delayed || task->priority == LCDSIM_UNKNOWN_PRIORITY)
        return 0;
    return task->priority < lcdsim_rtos_priorities ? task->priority + 1 : lcdsim_rtos_priorities;
}

static void follow_priority(const struct lcdsim_task *task) {
    if (lcdsim_rtos_priorities && task->thread && !task->deleted)
        lcdsim_thread_rank(task->thread, rank_of(task));
}

static void set_delayed(bool delayed) {
    if (!self)
        return;
    self->delayed = delayed;
    follow_priority(self);
}

void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority) {
    task = task ? task : xTaskGetCurrentTaskHandle();
    task->priority = priority;
    follow_priority(task);
}

UBaseType_t uxTaskPriorityGet(TaskHandle_t task) {
    return (task ? task : xTaskGetCurrentTaskHandle())->priority;
}

int *lcdsim_os_priority(TaskHandle_t task) {
    return &(task ? task : xTaskGetCurrentTaskHandle())->os_priority;
}

static void stay_while_suspended(void) {
    struct lcdsim_task *task = xTaskGetCurrentTaskHandle();
    while (task->suspended)
        lcdsim_wait(&task->suspended, LCDSIM_NEVER, LCDSIM_WAIT);
}

void vTaskSuspend(TaskHandle_t task) {
    (task ? task : xTaskGetCurrentTaskHandle())->suspended = true;
    stay_while_suspended();
}

void vTaskResume(TaskHandle_t task) {
    task->suspended = false;
    lcdsim_wake(&task->suspended, 1);
}

bool rtos_wait(const void *event, struct timeout *timeout, lcdsim_waiting waiting) {
    if (!timeout->has_begun)
        timeout->deadline = timeout->ticks == portMAX_DELAY
                                ? LCDSIM_NEVER
                                : lcdsim_clock_deadline(lcdsim_rtos_tick_ps(), timeout->ticks);
    timeout->has_begun = true;
    const lcdsim_waking waking = lcdsim_wait(event, timeout->deadline, waiting);
    stay_while_suspended();
    return waking != LCDSIM_TIMED_OUT;
}

void vTaskDelay(TickType_t ticks) {
    // It only asks for a switch of tasks, which is held back there (tasks.c).
    if (ticks && (critical_depth || lcdsim_is_in_handler())) {
        lcdsim_cannot_work("a task's delay is asked for in a handler or a critical section, where "
                           "it does not wait",
                           "write from a task, and guard the module with a mutex");
        lcdsim_poll();
        return;
    }
    set_delayed(ticks != 0);
    if (ticks == portMAX_DELAY)
        lcdsim_wait(NULL, LCDSIM_NEVER, LCDSIM_WAIT);
    else
        lcdsim_clock_wait(lcdsim_rtos_tick_ps(), ticks);
    set_delayed(false);
    stay_while_suspended();
}

TickType_t xTaskGetTickCount(void) {
    return (TickType_t)lcdsim_clock_read(lcdsim_rtos_tick_ps());
}

BaseType_t xTaskDelayUntil(TickType_t *last, TickType_t period) {
    const uint64_t began = lcdsim_uptime_ps();
    *last += period;
    set_delayed(true);
    lcdsim_clock_wait_until(lcdsim_rtos_tick_ps(), *last);
    set_delayed(false);
    stay_while_suspended();
    return lcdsim_uptime_ps() != began;
}

void rtos_await_start(void) {
    while (!started)
        lcdsim_wait(&started, LCDSIM_NEVER, LCDSIM_WAIT);
}

static void *run_task(void *task) {
    self = task;
    self->thread = lcdsim_thread_self();
    follow_priority(self);
    rtos_await_start();
    stay_while_suspended();
    if (!self->deleted)
        self->function(self->argument);
    if (!self->deleted)
        lcdsim_cannot_work("a task's function returns, at which FreeRTOS aborts",
                           "end it with vTaskDelete(NULL)");
    self->deleted = true;
    return NULL;
}

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack, void *argument,
                       UBaseType_t priority, TaskHandle_t *handle) {
    (void)stack;
    pthread_t thread;
    struct lcdsim_task *task = malloc(sizeof *task);
    if (!task)
        return pdFAIL;
    *task = (struct lcdsim_task){.next = tasks,
                                 .function = function,
                                 .argument = argument,
                                 .priority = priority,
                                 .os_priority = (int)priority};
    snprintf(task->name, sizeof task->name, "%s", name ? name : "");
    tasks = task;
    if (handle)
        *handle = task;
    task->deleted = pthread_create(&thread, NULL, run_task, task) != 0;
    return !task->deleted && pthread_detach(thread) == 0 ? pdPASS : pdFAIL;
}

TaskHandle_t xTaskCreateStatic(TaskFunction_t function, const char *name, uint32_t stack,
                               void *argument, UBaseType_t priority, const StackType_t *stack_room,
                               const StaticTask_t *room) {
    TaskHandle_t task = NULL;
    if (stack_room && room)
        xTaskCreate(function, name, stack, argument, priority, &task);
    return task;
}

// It may be asked in a loop.
eTaskState eTaskGetState(TaskHandle_t task) {
    lcdsim_poll();
    if (task == xTaskGetCurrentTaskHandle())
        return eRunning;
    return task->deleted ? eDeleted : task->suspended ? eSuspended : eBlocked;
}

// The next task to run starts with interrupts allowed.
static void leave_critical_sections(void) {
    while (critical_depth)
        lcdsim_critical_section(false);
}

void vTaskDelete(TaskHandle_t task) {
    task = task ? task : self;
    if (task && task != self && !task->deleted && task->thread)
        lcdsim_thread_drop(task->thread);
    if (task)
        task->deleted = true;
    if (task != self)
        return;
    leave_critical_sections();
    pthread_exit(NULL);
}

void lcdsim_rtos_start(void) {
    if (!started)
        rtos_start_tick();
    started = true;
    lcdsim_wake(&started, UINT32_MAX);
}

// Only a chip whose registers are modelled has this.
__attribute__((weak)) void lcdsim_allow_interrupts(int allowed);

void vTaskStartScheduler(void) {
    leave_critical_sections();
    if (lcdsim_allow_interrupts) // the first task starts with them on
        lcdsim_allow_interrupts(true);
    lcdsim_rtos_start();
    for (;;)
        vTaskDelay(portMAX_DELAY);
}

BaseType_t xTaskGetSchedulerState(void) {
    return started ? taskSCHEDULER_RUNNING : taskSCHEDULER_NOT_STARTED;
}

TaskHandle_t xTaskGetCurrentTaskHandle(void) {
    static struct lcdsim_task first;
    return self ? self : &first;
}

TaskHandle_t xTaskGetHandle(const char *name) {
    struct lcdsim_task *task = tasks;
    while (task && (task->deleted || strcmp(task->name, name) != 0))
        task = task->next;
    return task;
}

char *pcTaskGetName(TaskHandle_t task) {
    return (task ? task : xTaskGetCurrentTaskHandle())->name;
}

BaseType_t xTaskNotify(TaskHandle_t task, uint32_t value, eNotifyAction action) {
    if (action == eSetValueWithoutOverwrite && task->notified)
        return pdFAIL;
    task->notifications = action == eNoAction    ? task->notifications
                          : action == eSetBits   ? task->notifications | value
                          : action == eIncrement ? task->notifications + 1
                                                 : value;
    task->notified = true;
    lcdsim_wake(task, 1);
    return pdPASS;
}

EventGroupHandle_t rtos_flags_of(TaskHandle_t task) {
    return &task->flags;
}

BaseType_t xTaskNotifyWait(uint32_t cleared_before, uint32_t cleared_after, uint32_t *value,
                           TickType_t ticks) {
    struct lcdsim_task *task = xTaskGetCurrentTaskHandle();
    if (!task->notified)
        task->notifications &= ~cleared_before;
    for (struct timeout timeout = {.ticks = ticks};
         !task->notified && rtos_wait(task, &timeout, LCDSIM_WAIT);)
        continue;
    if (value)
        *value = task->notifications;
    if (!task->notified)
        return pdFALSE;
    task->notified = false;
    task->notifications &= ~cleared_after;
    return pdTRUE;
}

uint32_t ulTaskNotifyValueClear(TaskHandle_t task, uint32_t cleared) {
    task = task ? task : xTaskGetCurrentTaskHandle();
    const uint32_t before = task->notifications;
    task->notifications &= ~cleared;
    return before;
}

uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t ticks) {
    struct lcdsim_task *task = xTaskGetCurrentTaskHandle();
    for (struct timeout timeout = {.ticks = ticks};
         !task->notifications && rtos_wait(task, &timeout, LCDSIM_WAIT);)
        continue;
    const uint32_t count = task->notifications;
    task->notifications = clears || !count ? 0 : count - 1;
    task->notified = false;
    return count;
}

// One lock for all critical sections, as on a chip with one core.
static pthread_mutex_t critical = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

void lcdsim_critical_section(int entering) {
    if (entering && pthread_mutex_lock(&critical) == 0)
        critical_depth++;
    else if (!entering && pthread_mutex_unlock(&critical) == 0)
        critical_depth--;
    if (self && self->is_critical != (critical_depth != 0)) {
        self->is_critical = critical_depth != 0;
        follow_priority(self);
    }
    if (!critical_depth)
        lcdsim_work_in_no_time();
}

int lcdsim_is_in_critical_section(void) {
    return critical_depth != 0;
}

int osDelay(uint32_t ticks) {
    vTaskDelay(ticks);
    return 0;
}
