// Tasks as coroutines, so that a run is repeatable. The one that is due first runs until it waits.

#include <freertos/FreeRTOS.h>
#include <lcdsim_platform.h>
#include <ucontext.h>

// A program may bring its own main() in its place.
void app_main(void) __attribute__((weak));

enum { TASKS_MAX = 32, STACK_BYTES = 1 << 20, SECOND = 1000000000 };
#define NEVER UINT64_MAX

struct lcdsim_task {
    ucontext_t context;
    TaskFunction_t function; // NULL while the slot is free
    void *argument;
    uint64_t due_at, turn;
    uint64_t woke_at_activity;
    const struct lcdsim_semaphore *awaited;
};

struct lcdsim_semaphore {
    bool available;
};

static struct lcdsim_task tasks[TASKS_MAX];
static struct lcdsim_task *running;
static ucontext_t scheduler;
static uint64_t turns;

static void pass_time_until(uint64_t due_at) {
    if (due_at == NEVER)
        lcdsim_idle();
    else if (due_at > lcdsim_peek_ns())
        lcdsim_delay_ns(due_at - lcdsim_peek_ns());
}

static void wait_until(uint64_t due_at) {
    if (!running) {
        pass_time_until(due_at);
        return;
    }
    running->due_at = due_at;
    running->turn = turns++;
    swapcontext(&running->context, &scheduler);
}

// The first tick may be imminent, unless the task has done nothing since it woke on one.
void lcdsim_task_delay(TickType_t ticks, uint32_t hz) {
    static uint64_t without_task = NEVER;
    uint64_t *woke_at_activity = running ? &running->woke_at_activity : &without_task;
    const uint64_t whole_ticks =
        ticks && *woke_at_activity != lcdsim_activity() ? ticks - 1 : ticks;
    wait_until(ticks == portMAX_DELAY ? NEVER : lcdsim_peek_ns() + whole_ticks * SECOND / hz);
    if (ticks)
        *woke_at_activity = lcdsim_activity();
}

void lcdsim_task_delay_until(TickType_t *last, TickType_t period, uint32_t hz) {
    *last += period;
    wait_until((uint64_t)*last * SECOND / hz);
}

TickType_t lcdsim_task_ticks(uint32_t hz) {
    return (TickType_t)lcdsim_ticks(SECOND / hz);
}

static void run_task(void) {
    running->function(running->argument);
    vTaskDelete(NULL);
}

static void prepare_context(ucontext_t *context, char *stack) {
    getcontext(context);
    context->uc_stack = (stack_t){.ss_sp = stack, .ss_size = STACK_BYTES};
    makecontext(context, run_task, 0);
}

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack, void *argument,
                       UBaseType_t priority, TaskHandle_t *handle) {
    static char stacks[TASKS_MAX][STACK_BYTES];
    (void)name;
    (void)stack;
    (void)priority;
    size_t slot = 0;
    while (slot < TASKS_MAX && tasks[slot].function)
        slot++;
    if (slot == TASKS_MAX)
        return pdFAIL;
    tasks[slot] = (struct lcdsim_task){.function = function,
                                       .argument = argument,
                                       .due_at = lcdsim_peek_ns(),
                                       .turn = turns++,
                                       .woke_at_activity = NEVER};
    if (handle)
        *handle = &tasks[slot];
    prepare_context(&tasks[slot].context, stacks[slot]);
    return pdPASS;
}

void vTaskDelete(TaskHandle_t task) {
    task = task ? task : running;
    if (task)
        task->function = NULL;
    if (task == running)
        wait_until(NEVER);
}

SemaphoreHandle_t xSemaphoreCreateBinary(void) {
    return calloc(1, sizeof(struct lcdsim_semaphore));
}

SemaphoreHandle_t xSemaphoreCreateMutex(void) {
    SemaphoreHandle_t mutex = xSemaphoreCreateBinary();
    if (mutex)
        mutex->available = true;
    return mutex;
}

BaseType_t lcdsim_semaphore_take(SemaphoreHandle_t semaphore, TickType_t ticks, uint32_t hz) {
    const uint64_t gives_up_at =
        ticks == portMAX_DELAY ? NEVER : lcdsim_peek_ns() + (uint64_t)ticks * SECOND / hz;
    while (!semaphore->available && lcdsim_peek_ns() < gives_up_at) {
        if (running)
            running->awaited = semaphore;
        wait_until(gives_up_at);
    }
    const bool taken = semaphore->available;
    semaphore->available = false;
    return taken;
}

BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore) {
    semaphore->available = true;
    for (struct lcdsim_task *task = tasks; task < tasks + TASKS_MAX; task++)
        if (task->awaited == semaphore)
            task->due_at = lcdsim_peek_ns();
    return pdTRUE;
}

static struct lcdsim_task *next_task(void) {
    struct lcdsim_task *next = NULL;
    for (struct lcdsim_task *task = tasks; task < tasks + TASKS_MAX; task++)
        if (task->function && (!next || task->due_at < next->due_at ||
                               (task->due_at == next->due_at && task->turn < next->turn)))
            next = task;
    return next;
}

static void main_task(void *unused) {
    (void)unused;
    app_main();
}

int main(void) {
    if (!app_main) {
        lcdsim_refuse("there is no app_main(); add a source file that defines it, extern \"C\" in "
                      "C++, and calls the driver");
        return 2;
    }
    xTaskCreate(main_task, "main", 0, NULL, 1, NULL);
    while ((running = next_task())) {
        pass_time_until(running->due_at);
        running->awaited = NULL;
        swapcontext(&scheduler, &running->context);
    }
    return 0;
}
