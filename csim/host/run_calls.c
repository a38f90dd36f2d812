// The calls of lcdsim.h and lcdsim_platform.h that deal with the run and its report.

#include "base/quantity.h"
#include "base/text.h"
#include "config/boards.h"
#include "host/callers.h"
#include "host/host.h"

#include <stdlib.h>
#include <string.h>

uint64_t lcdsim_variables_digest(void) {
    return callers_digest_variables();
}

uint64_t lcdsim_activity(void) {
    struct host *host = HOST_ENTER();
    host_leave(host);
    return host->activity;
}

lcdsim_conditions lcdsim_get_conditions(void) {
    struct host *host = HOST_ENTER();
    const struct setup *setup = &host->record->setup;
    host_leave(host);
    return (lcdsim_conditions){.clock_hz = setup->clock_hz,
                               .i2c_hz = setup->i2c_hz,
                               .fast_board = setup->fast_board,
                               .mcu = setup->mcu,
                               .mcu_is_guessed = setup->mcu_is_guessed,
                               .clock_is_chosen = setup->clock_is_chosen,
                               .layout = setup->layout,
                               .startup_hz = setup->startup_hz,
                               .is_whole = setup->of_folder,
                               .is_warm = setup->figures[FIG_START] != START_COLD,
                               .port_access_ps = setup->port_access_ps,
                               .boot_stated = setup->boot_stated,
                               .other_guess = setup->other_guess,
                               .spi_is_heard = setup->wiring == WIRING_74HC595 &&
                                               setup->pins[PIN_CLOCK] == PIN_UNWIRED,
                               .has_written = host->session.first.collector.executed != 0};
}

void lcdsim_use_cpu_clock(uint64_t hz) {
    struct host *host = HOST_ENTER();
    host->record->cpu_hz = hz;
    host_leave(host);
}

void lcdsim_assume(const char *text) {
    struct host *host = HOST_ENTER();
    record_assume(host->record, "%s", text);
    host_leave(host);
}

static void name_idle_call(char *names, const char *call) {
    static const char more[] = " …";
    const size_t used = strlen(names);
    for (const char *found = names; (found = strstr(found, call)); found++)
        if ((found == names || found[-1] == ' ') && strchr(" ", found[strlen(call)]))
            return;
    if (used + strlen(call) + 1 + sizeof more < TEXT_MAX)
        snprintf(names + used, TEXT_MAX - used, "%s%s", used ? " " : "", call);
    else if (!text_ends(names, more))
        text_copy(names + used, TEXT_MAX - used, more);
}

void lcdsim_do_nothing(const char *call, int matters) {
    struct host *host = HOST_ENTER();
    if (matters)
        name_idle_call(host->record->idle_calls, call);
    host_dawdle(host);
    host_leave(host);
}

void lcdsim_leave_handler_unrun(const char *call) {
    char what[TEXT_MAX];
    snprintf(what, sizeof what, "%s() does nothing here, so its handler is not verified", call);
    lcdsim_cannot_follow(what, "if the handler has no bearing on the display, leave this call out "
                               "under #ifdef LCDSIM; else call the handler there yourself");
    lcdsim_do_nothing(call, true);
}

void lcdsim_work_in_no_time(void) {
    if (!lcdsim_is_simulating() || current_host->record->setup.until_ps == UNSTATED)
        return;
    struct host *host = HOST_ENTER();
    host_dawdle(host);
    host_leave(host);
}

int lcdsim_board_number(int port_pin) {
    return board_number(current_host->record->setup.mcu, port_pin);
}

int lcdsim_board_port_pin(int number) {
    return board_port_pin(current_host->record->setup.mcu, number);
}

uint64_t lcdsim_guess_hz(const char *what, const char *option, uint64_t hz, uint64_t other_hz) {
    struct host *host = HOST_ENTER();
    struct record *record = host->record;
    record_assume(record, "%s %s (%s)", what, SHOW_HZ(hz), option);
    if (other_hz != hz)
        record_guess(record, option, what, hz, other_hz);
    host_leave(host);
    return record->setup.other_guess ? other_hz : hz;
}

static void remark(struct host *host, unsigned check, const char *what, const char *fix) {
    collector_remark(&host->session.first.collector, check, what, fix);
    host_leave(host);
}

void lcdsim_cannot_work(const char *what, const char *fix) {
    remark(HOST_ENTER(), CHECK_PERIPHERAL, what, fix);
}

void lcdsim_gpio_open_drain(unsigned first, uint64_t pins) {
    const uint64_t wired = pins & lcdsim_gpio_wired(first);
    const unsigned bit_of_e = (unsigned)current_host->record->setup.pins[PIN_E] - first;
    if (bit_of_e < 64 && wired >> bit_of_e & 1)
        lcdsim_cannot_work(
            "E is on an open-drain pin, and the module has no pull-up there",
            "drive it both ways; or fit a pull-up that is strong enough for E's rise "
            "time, and waive this");
    if (wired)
        lcdsim_note("open-drain outputs are taken as driven both ways");
}

void lcdsim_cannot_follow(const char *what, const char *fix) {
    remark(HOST_ENTER(), CHECK_NOT_FOLLOWED, what, fix);
}

void lcdsim_restart(void) {
    lcdsim_cannot_follow("the firmware restarts its chip, so the run ended there",
                         "if it only gives up on the network or a sensor, leave the restart out "
                         "under #ifdef LCDSIM");
    exit(0);
}

void lcdsim_power_down(int wakes) {
    if (wakes)
        lcdsim_cannot_follow("the chip will wake from this deep sleep to a module that is still "
                             "on, which lcdsim cannot follow",
                             "leave the sleep out under #ifdef LCDSIM; the warm starts of `lcdsim "
                             "sweep` then try the waking");
    else
        lcdsim_note("the firmware powers down its chip, so the run ended there");
    exit(0);
}

void lcdsim_cannot_raise(const char *interrupt) {
    char what[TEXT_MAX];
    snprintf(
        what, sizeof what,
        "%s is enabled, and lcdsim never raises that interrupt, so its handler is not verified",
        interrupt);
    remark(HOST_ENTER(), CHECK_NOT_FOLLOWED, what,
           "if the handler has no bearing on the display, leave it disabled under #ifdef LCDSIM; "
           "else use `lcdsim avr` or a recording");
}

static void note_expectation(struct record *record, uint64_t address) {
    for (uint32_t i = 0; i < record->expectation_count; i++)
        if (record->expectations[i] == address)
            return;
    if (record->expectation_count < EXPECTATIONS_MAX)
        record->expectations[record->expectation_count++] = address;
}

void lcdsim_expect_row(int row, const char *text) {
    struct host *host = HOST_ENTER();
    note_expectation(host->record, host_caller(host));
    if (host->record->ending == ENDING_NONE)
        session_expect_row(&host->session, row, text ? text : "");
    host_leave(host);
}

void lcdsim_note(const char *text) {
    struct host *host = HOST_ENTER();
    record_note(host->record, "%s", text);
    host_leave(host);
}

void lcdsim_idle(void) {
    host_idle(HOST_ENTER());
}

void lcdsim_fail(const char *what, const char *fix) {
    host_end(HOST_ENTER(), ENDING_FAULT, 0, what, fix);
}

void lcdsim_refuse(const char *why) {
    host_end(HOST_ENTER(), ENDING_REFUSED, 0, why, NULL);
}
