/* Read before each source for an 8051 or a PIC. lcdsim rewrites what no macro can. */
#ifndef LCDSIM_DIALECT_H
#define LCDSIM_DIALECT_H

typedef _Bool bit, __bit;

#define printf_tiny printf
#define printf_small printf
#define printf_fast printf

/* SDCC's <stdio.h> has the routine beneath its printf(), which hands each character to a function.
 */
#define _REENTRANT
#define _print_format(put, context, format, arguments)                                             \
    __extension__({                                                                                \
        char lcdsim_text[256];                                                                     \
        const int lcdsim_length =                                                                  \
            __builtin_vsnprintf(lcdsim_text, sizeof lcdsim_text, format, arguments);               \
        for (const char *lcdsim_at = lcdsim_text; *lcdsim_at; lcdsim_at++)                         \
            (put)(*lcdsim_at, context);                                                            \
        lcdsim_length;                                                                             \
    })

struct lcdsim_bits {
    unsigned char bit0 : 1, bit1 : 1, bit2 : 1, bit3 : 1, bit4 : 1, bit5 : 1, bit6 : 1, bit7 : 1;
};

#pragma GCC visibility push(default)
void lcdsim_set_handler(unsigned vector, void (*handler)(void));
void lcdsim_delay_ps(unsigned long ps);
#pragma GCC visibility pop

#endif
