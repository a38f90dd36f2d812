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

/* A pin that is not the module's reads as its latch. */
uint64_t lcdsim_gpio_read(unsigned first, uint64_t mask);

/* The latches, in no time. */
uint64_t lcdsim_gpio_latches(unsigned first);

/* Counts the pin, bus and I2C calls so far. */
uint64_t lcdsim_activity(void);

/* Reads a clock that ticks every `tick_ns`. A loop that only does this moves on by whole ticks. */
uint64_t lcdsim_ticks(uint64_t tick_ns);

/* The time, with no effect on it. */
uint64_t lcdsim_peek_ns(void);

/* Adds a line to the report, once. */
void lcdsim_note(const char *text);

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
