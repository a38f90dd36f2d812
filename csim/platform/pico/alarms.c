// What runs beside a Pico's main(): the alarms of pico_time, and the second core.

#include <lcdsim_tasks.h>
#include <pico/stdlib.h>
#include <pthread.h>

enum { ALARMS = 16 }; // PICO_TIME_DEFAULT_ALARM_POOL_MAX_TIMERS

static struct alarm {
    lcdsim_callout callout;
    alarm_id_t id; // 0 if it is free
    alarm_callback_t callback;
    void *user_data;
} alarms[ALARMS];

static bool interrupts_disabled;

// A negative result counts from when the alarm was due, and a positive one from now.
static void expire(lcdsim_callout *callout) {
    struct alarm *alarm = (struct alarm *)callout;
    const alarm_id_t id = alarm->id;
    const int64_t us = alarm->callback(id, alarm->user_data);
    if (alarm->id != id)
        return;
    if (us < 0)
        lcdsim_callout_start(callout, callout->due_ps + (uint64_t)-us * LCDSIM_US, 0);
    else if (us > 0)
        lcdsim_callout_start(callout, lcdsim_clock_deadline(LCDSIM_US, (uint64_t)us), 0);
    else
        alarm->id = 0;
}

static struct alarm *alarm_with(alarm_id_t id) {
    for (struct alarm *alarm = alarms; alarm < alarms + ALARMS; alarm++)
        if (alarm->id == id)
            return alarm;
    return NULL;
}

alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *user_data, bool if_past) {
    static alarm_id_t last_id;
    struct alarm *alarm = alarm_with(0);
    if (!alarm || (!us && !if_past))
        return alarm ? 0 : PICO_ERROR_GENERIC;
    *alarm =
        (struct alarm){{.function = expire, .is_interrupt = true}, ++last_id, callback, user_data};
    lcdsim_callout_start(&alarm->callout, lcdsim_clock_deadline(LCDSIM_US, us), 0);
    return alarm->id;
}

bool cancel_alarm(alarm_id_t id) {
    struct alarm *alarm = id > 0 ? alarm_with(id) : NULL;
    if (alarm) {
        lcdsim_callout_stop(&alarm->callout);
        alarm->id = 0;
    }
    return alarm;
}

static int64_t repeat(alarm_id_t id, void *user_data) {
    (void)id;
    repeating_timer_t *timer = user_data;
    return timer->callback(timer) ? timer->delay_us : 0;
}

bool add_repeating_timer_us(int64_t us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer) {
    us = us ? us : 1;
    *timer = (repeating_timer_t){us, 0, callback, user_data};
    timer->alarm_id = add_alarm_in_us((uint64_t)(us < 0 ? -us : us), repeat, timer, true);
    return timer->alarm_id > 0;
}

bool cancel_repeating_timer(repeating_timer_t *timer) {
    return cancel_alarm(timer->alarm_id);
}

uint32_t save_and_disable_interrupts(void) {
    const bool were_disabled = interrupts_disabled;
    restore_interrupts(true);
    return were_disabled;
}

void restore_interrupts(uint32_t were_disabled) {
    interrupts_disabled = were_disabled;
    lcdsim_callouts_allow(!were_disabled);
}

static void (*second_entry)(void);

static _Thread_local uint core;

uint get_core_num(void) {
    return core;
}

static void *run_second_core(void *unused) {
    core = 1;
    second_entry();
    return unused;
}

void multicore_launch_core1(void (*entry)(void)) {
    pthread_t thread;
    second_entry = entry;
    if (pthread_create(&thread, NULL, run_second_core, NULL) != 0 || pthread_detach(thread) != 0)
        lcdsim_refuse("the host would not start a thread for the second core");
}
