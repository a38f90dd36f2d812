/* avr-libc's counted delays, which are never short. */
#ifndef LCDSIM_UTIL_DELAY_H
#define LCDSIM_UTIL_DELAY_H

#include <lcdsim.h>

#define _delay_us(us) lcdsim_delay_ns((uint64_t)(1e3 * (us) + 0.5))
#define _delay_ms(ms) _delay_us(1e3 * (ms))

#endif
