#pragma once

#include <lcdsim_freertos.h>
#include <lcdsim_tasks.h>
#include <stdbool.h>

struct timeout {
    TickType_t ticks;
    bool has_begun;
    uint64_t deadline;
};

// False once the time is up, which counts from the first call.
bool rtos_wait(const void *event, struct timeout *timeout, lcdsim_waiting waiting);

// Until the scheduler has been started.
void rtos_await_start(void);

EventGroupHandle_t rtos_flags_of(TaskHandle_t task);

bool rtos_is_recursive(SemaphoreHandle_t mutex);

// Settles the tick's length, and has the hooks called from now on.
void rtos_start_tick(void);
