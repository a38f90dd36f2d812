#include "rtos.h"

#include <cmsis_locks.h>

static osStatus status_of(BaseType_t has_worked, TickType_t ticks) {
    return has_worked ? osOK : ticks ? osErrorTimeout : osErrorResource;
}

// It may be called in a loop until the object has been made.
static osStatus refuse_handle(void) {
    lcdsim_poll();
    return osErrorParameter;
}

osStatus lcdsim_os_put(QueueHandle_t queue, const void *item, TickType_t ticks) {
    return queue ? status_of(xQueueSend(queue, item, ticks), ticks) : refuse_handle();
}

osStatus lcdsim_os_get(QueueHandle_t queue, void *item, TickType_t ticks) {
    return queue ? status_of(xQueueReceive(queue, item, ticks), ticks) : refuse_handle();
}

osMutexId osMutexNew(const osMutexAttr_t *attributes) {
    return attributes && attributes->attr_bits & osMutexRecursive ? xSemaphoreCreateRecursiveMutex()
                                                                  : xSemaphoreCreateMutex();
}

osStatus osMutexAcquire(osMutexId mutex, TickType_t ticks) {
    if (mutex && rtos_is_recursive(mutex))
        return status_of(xSemaphoreTakeRecursive(mutex, ticks), ticks);
    return lcdsim_os_get(mutex, NULL, ticks);
}

osStatus osMutexRelease(osMutexId mutex) {
    if (mutex && rtos_is_recursive(mutex))
        return status_of(xSemaphoreGiveRecursive(mutex), 0);
    return lcdsim_os_put(mutex, NULL, 0);
}

uint32_t osSemaphoreGetCount(osSemaphoreId semaphore) {
    return semaphore ? uxSemaphoreGetCount(semaphore) : 0;
}

osStatus osSemaphoreDelete(osSemaphoreId semaphore) {
    if (!semaphore)
        return osErrorParameter;
    vSemaphoreDelete(semaphore);
    return osOK;
}

static bool set_kernel_lock(bool locks) {
    static _Thread_local bool is_locked;
    const bool was_locked = is_locked;
    is_locked = locks;
    if (locks != was_locked)
        lcdsim_critical_section(locks);
    return was_locked;
}

static bool has_started(void) {
    return xTaskGetSchedulerState() != taskSCHEDULER_NOT_STARTED;
}

int32_t osKernelLock(void) {
    return has_started() ? set_kernel_lock(true) : osError;
}

int32_t osKernelUnlock(void) {
    return has_started() ? set_kernel_lock(false) : osError;
}

int32_t osKernelRestoreLock(int32_t locks) {
    if (!has_started() || (locks != 0 && locks != 1))
        return osError;
    set_kernel_lock(locks);
    return locks;
}
