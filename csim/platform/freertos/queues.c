// Queues, and the semaphores and sets that are made of them.

#include "rtos.h"

#include <string.h>

struct lcdsim_queue {
    size_t length, item_size, first, count;
    bool is_mutex, is_recursive;
    TaskHandle_t holder; // of a recursive mutex, which has taken it this often
    unsigned holds;
    QueueSetHandle_t set; // which gets this queue's handle with each item
    char items[];
};

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size) {
    QueueHandle_t queue = length ? calloc(1, sizeof *queue + (size_t)length * item_size) : NULL;
    if (queue)
        *queue = (struct lcdsim_queue){.length = length, .item_size = item_size};
    return queue;
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count) {
    SemaphoreHandle_t semaphore = xQueueCreate(most, 0);
    if (semaphore)
        semaphore->count = count;
    return semaphore;
}

SemaphoreHandle_t xSemaphoreCreateMutex(void) {
    SemaphoreHandle_t mutex = xSemaphoreCreateCounting(1, 1);
    if (mutex)
        mutex->is_mutex = true;
    return mutex;
}

SemaphoreHandle_t xSemaphoreCreateRecursiveMutex(void) {
    SemaphoreHandle_t mutex = xSemaphoreCreateMutex();
    if (mutex)
        mutex->is_recursive = true;
    return mutex;
}

bool rtos_is_recursive(SemaphoreHandle_t mutex) {
    return mutex->is_recursive;
}

static char *item_at(QueueHandle_t queue, size_t index) {
    return queue->items + (queue->first + index) % queue->length * queue->item_size;
}

static BaseType_t hand_over(const void *event) {
    if (lcdsim_wake(event, 1))
        vTaskDelay(0);
    return pdTRUE;
}

static BaseType_t store(QueueHandle_t queue, const void *item, TickType_t ticks, bool goes_first) {
    for (struct timeout timeout = {.ticks = ticks}; queue->count == queue->length;)
        if (!rtos_wait(&queue->first, &timeout, LCDSIM_WAIT) && queue->count == queue->length)
            return pdFALSE;
    if (goes_first)
        queue->first += queue->length - 1;
    if (item)
        memcpy(item_at(queue, goes_first ? 0 : queue->count), item, queue->item_size);
    queue->count++;
    return pdTRUE;
}

static BaseType_t put(QueueHandle_t queue, const void *item, TickType_t ticks, bool goes_first) {
    if (!store(queue, item, ticks, goes_first))
        return pdFALSE;
    if (queue->set && !store(queue->set, (const void *)&queue, 0, false))
        lcdsim_refuse("a queue set overflows, at which FreeRTOS asserts; make it as long as its "
                      "members together, and receive from a member only when the set names it");
    return hand_over(queue->set ? &queue->set->count : &queue->count);
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks) {
    const BaseType_t was_put = put(queue, item, ticks, false);
    lcdsim_work_in_no_time();
    return was_put;
}

BaseType_t xQueueSendToFront(QueueHandle_t queue, const void *item, TickType_t ticks) {
    return put(queue, item, ticks, true);
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item) {
    if (!queue->count)
        return xQueueSend(queue, item, 0);
    memcpy(item_at(queue, 0), item, queue->item_size);
    lcdsim_work_in_no_time();
    return pdTRUE;
}

static bool copy_first(QueueHandle_t queue, void *item, TickType_t ticks) {
    for (struct timeout timeout = {.ticks = ticks}; !queue->count;)
        if (!rtos_wait(&queue->count, &timeout, queue->is_mutex ? LCDSIM_LOCK : LCDSIM_WAIT) &&
            !queue->count)
            return false;
    if (item)
        memcpy(item, item_at(queue, 0), queue->item_size);
    return true;
}

// It may be called in a loop, and what is left in the queue may be for another task that waits.
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks) {
    lcdsim_poll();
    return copy_first(queue, item, ticks) ? hand_over(&queue->count) : pdFALSE;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks) {
    if (!copy_first(queue, item, ticks))
        return pdFALSE;
    queue->first++;
    queue->count--;
    return hand_over(&queue->first);
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue) {
    return (UBaseType_t)queue->count;
}

UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue) {
    return (UBaseType_t)(queue->length - queue->count);
}

// As in FreeRTOS's queue.c, only an empty queue joins or leaves a set.
BaseType_t xQueueAddToSet(QueueSetMemberHandle_t member, QueueSetHandle_t set) {
    if (member->set || member->count)
        return pdFALSE;
    member->set = set;
    return pdTRUE;
}

BaseType_t xQueueRemoveFromSet(QueueSetMemberHandle_t member, QueueSetHandle_t set) {
    if (member->set != set || member->count)
        return pdFALSE;
    member->set = NULL;
    return pdTRUE;
}

QueueSetMemberHandle_t xQueueSelectFromSet(QueueSetHandle_t set, TickType_t ticks) {
    QueueSetMemberHandle_t member = NULL;
    xQueueReceive(set, (void *)&member, ticks);
    return member;
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks) {
    if (mutex->holder != xTaskGetCurrentTaskHandle() && !xSemaphoreTake(mutex, ticks))
        return pdFALSE;
    mutex->holder = xTaskGetCurrentTaskHandle();
    mutex->holds++;
    return pdTRUE;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex) {
    if (mutex->holder != xTaskGetCurrentTaskHandle())
        return pdFALSE;
    if (--mutex->holds)
        return pdTRUE;
    mutex->holder = NULL;
    return xSemaphoreGive(mutex);
}

BaseType_t xQueueReset(QueueHandle_t queue) {
    queue->count = 0;
    return hand_over(&queue->first);
}
