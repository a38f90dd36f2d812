/* What the platform headers are built on. Use it to supply a call that a platform lacks.
 *
 * Pins have the numbers that --pins gives them; on an STM32, 16 x port + bit. Each call names up to
 * 64 of them, as bits of `mask` counted from pin `first`, and takes one GPIO time.
 */
#ifndef LCDSIM_PLATFORM_H
#define LCDSIM_PLATFORM_H

#include "lcdsim.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Sets output latches. A latch reaches its pin only while that is an output. */
void lcdsim_gpio_write(unsigned first, uint64_t mask, uint64_t levels);

/* Makes the pins that are set in `outputs` outputs, and the rest of `mask` inputs. */
void lcdsim_gpio_direct(unsigned first, uint64_t mask, uint64_t outputs);

/* Both at one instant. */
void lcdsim_gpio_configure(unsigned first, uint64_t mask, uint64_t outputs, uint64_t levels);

/* A pin that is not the module's reads as its latch, or as 1 if it is a pulled-up input. */
uint64_t lcdsim_gpio_read(unsigned first, uint64_t mask);

/* These take no time: the latches, the outputs, the pins that lead to the module, and the chip's
 * pulls. */
uint64_t lcdsim_gpio_latches(unsigned first);
uint64_t lcdsim_gpio_outputs(unsigned first);
uint64_t lcdsim_gpio_wired(unsigned first);
void lcdsim_gpio_pull_down(unsigned first, uint64_t mask, uint64_t pulled);
void lcdsim_gpio_pull_up(unsigned first, uint64_t mask, uint64_t pulled);

/* These outputs are open drain. They are taken as driven both ways, with a warning if one is E. */
void lcdsim_gpio_open_drain(unsigned first, uint64_t pins);

/* Of the pins in `mask`, an owner such as a UART now has those that are `given`. A pulse of E, or
 * of a backpack's clock, while it has one of the module's is a `peripheral` warning. Both texts
 * must last. */
void lcdsim_gpio_give(unsigned first, uint64_t mask, uint64_t given, const char *owner_name,
                      const char *fix);
#define LCDSIM_OWNER_TWI "the I2C unit, which is enabled"
#define LCDSIM_OWNER_SPI "the SPI, which is enabled"

/* Which of the chip's I2C units, from 0 to 7, the next calls mean. Each has a bus and a speed. */
void lcdsim_i2c_use_unit(unsigned number);

/* As lcdsim_i2c_write() and _read(), but inconclusive if the module's transfer outlasts `ps`. */
int lcdsim_i2c_write_within(uint8_t address, const uint8_t *bytes, size_t count, uint64_t ps);
int lcdsim_i2c_read_within(uint8_t address, uint8_t *bytes, size_t count, uint64_t ps);

/* One step of an I2C peripheral, at the speed of lcdsim_i2c_speed(). It takes none of the CPU's
 * time, follows the step before it, and is over at the uptime `done_ps`. */
typedef enum {
    LCDSIM_I2C_START,
    LCDSIM_I2C_SEND,
    LCDSIM_I2C_RECEIVE,
    LCDSIM_I2C_RECEIVE_LAST,
    LCDSIM_I2C_STOP
} lcdsim_i2c_action;
typedef struct {
    uint64_t done_ps;
    uint8_t acknowledged, byte;
} lcdsim_i2c_result;
lcdsim_i2c_result lcdsim_i2c_step(lcdsim_i2c_action action, uint8_t byte);

/* The number that the Arduino board prints on an AVR's pin, or -1, and the other way round. */
int lcdsim_board_number(int port_pin);
int lcdsim_board_port_pin(int number);

/* Counts the pin, bus and I2C calls so far. */
uint64_t lcdsim_activity(void);

/* Changes with the program's global and static variables. */
uint64_t lcdsim_variables_digest(void);

#define LCDSIM_NS UINT64_C(1000) /* in picoseconds */
#define LCDSIM_US (1000 * LCDSIM_NS)
#define LCDSIM_MS (1000 * LCDSIM_US)
#define LCDSIM_S (1000 * LCDSIM_MS)

void lcdsim_delay_ps(uint64_t ps);
void lcdsim_cycles(uint64_t cycles);

/* Time that a call of the platform's takes, and that is no wait of the driver's. */
void lcdsim_spend_ps(uint64_t ps);

/* A clock is known by its tick, and counts from the start of main(). Reading one takes no time, but
 * a loop that does nothing else is moved on. A wait of n ticks ends at the nth tick from now. */
uint64_t lcdsim_clock_read(uint64_t tick_ps);
uint64_t lcdsim_ticks(uint64_t tick_ns);
void lcdsim_clock_wait(uint64_t tick_ps, uint64_t ticks);
void lcdsim_clock_wait_until(uint64_t tick_ps, uint64_t count);

/* The uptime at which such a wait would end. */
uint64_t lcdsim_clock_deadline(uint64_t tick_ps, uint64_t ticks);

/* One pass of a loop that waits for something outside, so that it comes to --until. */
void lcdsim_poll(void);

/* The time since power was good, and since main() began, with no effect on either. */
uint64_t lcdsim_peek_ns(void);
uint64_t lcdsim_uptime_ps(void);

typedef struct {
    uint64_t clock_hz, i2c_hz; /* --clock and --i2c-speed, or 0 */
    int fast_board;            /* of the boards that run Arduino code, an ESP32 and no AVR */
    int boot_stated;           /* --boot-time was given */
    int has_written;           /* the module has executed something */
    int other_guess;           /* this is the second run of lcdsim_guess_hz */
    const char *mcu;           /* --mcu in lower case, or "" */
    uint64_t startup_hz; /* what the start-up code leaves: 1 for the clock of reset, 0 if unknown */
    const char *layout;  /* of its registers, as the platform's table calls it, or "" */
    uint64_t is_warm;    /* the chip has been reset, and the supply has stayed on */
    uint64_t port_access_ps;  /* --gpio-time, where ports are reached only by registers; or 0 */
    uint64_t is_whole;        /* a folder's program, and not files that a test may drive */
    uint64_t mcu_is_guessed;  /* neither the user nor the project has named it */
    uint64_t clock_is_chosen; /* clock_hz is not --clock, but what the sources suggest */
    int spi_is_heard;         /* by a 74HC595, whatever pins the SPI has */
} lcdsim_conditions;

lcdsim_conditions lcdsim_get_conditions(void);

/* Each adds to the report, once: a note; the CPU's clock; an entry under `assumed:`, with the
 * option that would state it in brackets; and a `peripheral` warning. */
void lcdsim_note(const char *text);
void lcdsim_use_cpu_clock(uint64_t hz);
void lcdsim_assume(const char *text);
void lcdsim_cannot_work(const char *what, const char *fix);

/* Makes the verdict inconclusive: the firmware goes on in a way that is not followed. */
void lcdsim_cannot_follow(const char *what, const char *fix);

/* What an ADC of up to 16 bits reads, in no time: 0 or its highest value, and with --other-pins
 * changing other levels by turns. The second call tells which it is. */
uint32_t lcdsim_analog_read(unsigned channel, unsigned bits, int rests_high);
int lcdsim_analog_changes(void);

/* What a UART receives: nothing, or with --other-pins changing a line of so many bytes, over and
 * over. Bytes are numbered from 0; one comes at an uptime, or at LCDSIM_NEVER. */
enum { LCDSIM_TYPED_LINE = 10 };
uint64_t lcdsim_typed_count(void);
uint64_t lcdsim_typed_at(uint64_t number);
unsigned char lcdsim_typed_byte(uint64_t number);

/* The console's next such byte, for `call`; or -1 if none has come by that uptime. */
int lcdsim_console_read(const char *call, uint64_t deadline_ps);

/* Shows a byte that the firmware prints to its serial port. */
void lcdsim_console_write(unsigned char byte);

/* The firmware resets its chip. That cannot be followed, so the run ends. */
__attribute__((noreturn)) void lcdsim_restart(void);

/* The chip goes into a deep sleep, which ends the run: inconclusively if a timer `wakes` it. */
__attribute__((noreturn)) void lcdsim_power_down(int wakes);

/* The same, for an interrupt that needs no input, and is enabled but not modelled. */
void lcdsim_cannot_raise(const char *interrupt);

/* For a call that is accepted and does nothing: names it under `assumed:`, if `matters`. A loop of
 * such calls comes to --until. */
void lcdsim_do_nothing(const char *call, int matters);

/* For such a call that sets or calls up a handler: names it, and makes the verdict inconclusive. */
void lcdsim_leave_handler_unrun(const char *call);

/* For a call that does its work in no time, such as printing. If there is an --until, a loop of
 * such calls comes to it. */
void lcdsim_work_in_no_time(void);

/* Assumes `hz`, and returns it. lcdsim then runs the driver again with `other_hz` returned, and is
 * inconclusive if the verdicts differ. */
uint64_t lcdsim_guess_hz(const char *what, const char *option, uint64_t hz, uint64_t other_hz);

/* The firmware will do nothing more: it ends normally if --until is given, and else has hung. */
void lcdsim_idle(void);

/* Ends the run with a `driver` error. */
void lcdsim_fail(const char *what, const char *fix);

/* Ends the run without a verdict, with exit code 2. */
void lcdsim_refuse(const char *why);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
