// The HAL's calendar, after stm32f4xx_hal_rtc.c. It counts 24 hours, and raises no alarm.

#include "stm32.h"

#include <lcdsim_tasks.h>
#include <time.h>

enum { YEAR_2000 = 100, SECONDS_TO_2000 = 946684800, SATURDAY = 6, WEEK = 7 };

static time_t at_boot = SECONDS_TO_2000;
// The weekday is set apart from the date. It starts as Monday, though that date was a Saturday.
static int weekday_lead = RTC_WEEKDAY_MONDAY - SATURDAY;

static time_t seconds_since_boot(void) {
    return (time_t)(lcdsim_uptime_ps() / LCDSIM_S);
}

static struct tm present(void) {
    const time_t now = at_boot + seconds_since_boot();
    struct tm calendar;
    lcdsim_assume("the RTC starts at 2000-01-01 00:00:00, and counts 24 hours");
    gmtime_r(&now, &calendar);
    return calendar;
}

static void set(struct tm *calendar) {
    at_boot = timegm(calendar) - seconds_since_boot();
}

static int decoded(unsigned number, uint32_t format) {
    return (int)(format == RTC_FORMAT_BCD ? number / 16 * 10 + number % 16 : number);
}

static unsigned encoded(int number, uint32_t format) {
    return (unsigned)(format == RTC_FORMAT_BCD ? number / 10 * 16 + number % 10 : number);
}

HAL_StatusTypeDef HAL_RTC_SetTime(const void *rtc, const RTC_TimeTypeDef *time, uint32_t format) {
    (void)rtc;
    struct tm calendar = present();
    calendar.tm_hour = decoded(time->Hours, format);
    calendar.tm_min = decoded(time->Minutes, format);
    calendar.tm_sec = decoded(time->Seconds, format);
    set(&calendar);
    return HAL_OK;
}

// The months' names are in BCD, and serve either format.
HAL_StatusTypeDef HAL_RTC_SetDate(const void *rtc, const RTC_DateTypeDef *date, uint32_t format) {
    (void)rtc;
    struct tm calendar = present();
    calendar.tm_year = YEAR_2000 + decoded(date->Year, format);
    calendar.tm_mon = decoded(date->Month, date->Month & 0x10 ? RTC_FORMAT_BCD : format) - 1;
    calendar.tm_mday = decoded(date->Date, format);
    set(&calendar);
    weekday_lead = (int)date->WeekDay - calendar.tm_wday;
    return HAL_OK;
}

// Whoever asks may be asking in a loop.
HAL_StatusTypeDef HAL_RTC_GetTime(const void *rtc, RTC_TimeTypeDef *time, uint32_t format) {
    (void)rtc;
    lcdsim_poll();
    const struct tm calendar = present();
    time->Hours = encoded(calendar.tm_hour, format);
    time->Minutes = encoded(calendar.tm_min, format);
    time->Seconds = encoded(calendar.tm_sec, format);
    return HAL_OK;
}

// An F1 has no calendar: its HAL works the weekday out, and Sunday is 0.
HAL_StatusTypeDef HAL_RTC_GetDate(const void *rtc, RTC_DateTypeDef *date, uint32_t format) {
    (void)rtc;
    const struct tm calendar = present();
    date->Year = encoded(calendar.tm_year % 100, format);
    date->Month = encoded(calendar.tm_mon + 1, format);
    date->Date = encoded(calendar.tm_mday, format);
    date->WeekDay = (unsigned)(stm32_is(LAYOUT_F1)
                                   ? calendar.tm_wday
                                   : (calendar.tm_wday + weekday_lead + 2 * WEEK - 1) % WEEK + 1);
    return HAL_OK;
}

// RTC_ISR of ST's device headers. An F1's RTC is of another design.
bool stm32_rtc_read(uint32_t address, lcdsim_reading *reading) {
    enum { STATUS = 0x4000280C, SYNCHRONISED = 1 << 5, STOPPED = 1 << 6, STOP = 1 << 7 };
    if (address != STATUS || stm32_is(LAYOUT_F1))
        return false;
    lcdsim_assume("the RTC is ready at once, and its time stands still");
    reading->value &= ~(uint32_t)STOPPED;
    reading->value |= SYNCHRONISED | (reading->value & STOP ? STOPPED : 0);
    return true;
}
