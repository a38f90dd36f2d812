#include <esp_sleep.h>
#include <lcdsim_platform.h>
#include <lcdsim_tasks.h>

static bool has_timer;
static uint64_t timer_us;
static esp_sleep_wakeup_cause_t cause = ESP_SLEEP_WAKEUP_UNDEFINED;

static esp_err_t enable_input(void) {
    lcdsim_assume("no input ever wakes the chip");
    return ESP_OK;
}

esp_err_t esp_sleep_enable_timer_wakeup(uint64_t us) {
    has_timer = true;
    timer_us = us;
    return ESP_OK;
}

esp_err_t esp_sleep_enable_ext0_wakeup(gpio_num_t pin, int level) {
    (void)pin;
    (void)level;
    return enable_input();
}

esp_err_t esp_sleep_enable_ext1_wakeup(uint64_t pins, esp_sleep_ext1_wakeup_mode_t mode) {
    (void)pins;
    (void)mode;
    return enable_input();
}

esp_err_t esp_sleep_enable_gpio_wakeup(void) {
    return enable_input();
}

esp_err_t esp_sleep_enable_touchpad_wakeup(void) {
    return enable_input();
}

esp_err_t esp_sleep_disable_wakeup_source(esp_sleep_source_t source) {
    if (source == ESP_SLEEP_WAKEUP_TIMER || source == ESP_SLEEP_WAKEUP_ALL)
        has_timer = false;
    return ESP_OK;
}

esp_sleep_wakeup_cause_t esp_sleep_get_wakeup_cause(void) {
    return cause;
}

esp_err_t esp_light_sleep_start(void) {
    if (lcdsim_thread_count() > 1)
        lcdsim_assume("other tasks go on during a light sleep");
    while (!has_timer || timer_us > UINT64_MAX / LCDSIM_US)
        lcdsim_wait(NULL, UINT64_MAX, LCDSIM_WAIT);
    lcdsim_delay_ps(timer_us * LCDSIM_US);
    cause = ESP_SLEEP_WAKEUP_TIMER;
    return ESP_OK;
}

void esp_deep_sleep_start(void) {
    lcdsim_power_down(has_timer);
}

void esp_deep_sleep(uint64_t us) {
    (void)us;
    lcdsim_power_down(true);
}
