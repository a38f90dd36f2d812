#include "host/division.h"

#include <stdint.h>
#include <string.h>
#include <ucontext.h>

#if defined(__x86_64__)
// With its SIB byte and its displacement (Intel's manual, volume 2, 2.1.5).
static unsigned operand_length(const uint8_t *operand) {
    enum { REGISTER = 3, HAS_SIB = 4, NO_BASE = 5 };
    const unsigned mode = *operand >> 6;
    const bool has_sib = mode != REGISTER && (*operand & 7) == HAS_SIB;
    const unsigned base = operand[has_sib] & 7;
    const unsigned displacement = mode == 1                                     ? 1
                                  : mode == 2 || (mode == 0 && base == NO_BASE) ? 4
                                                                                : 0;
    return 1 + has_sib + displacement;
}

bool division_skip(void *context) {
    enum { OPERAND_SIZE = 0x66, REX = 0x40, DIVIDE_BYTE = 0xF6, DIVIDE = 0xF7 };
    greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    const uint8_t *at = NULL;
    memcpy(&at, &registers[REG_RIP], sizeof at);
    unsigned prefixes = *at == OPERAND_SIZE;
    prefixes += (at[prefixes] & 0xF0) == REX;
    if (at[prefixes] == DIVIDE_BYTE) {
        registers[REG_RAX] = (registers[REG_RAX] & 0xFF) << 8;
    } else if (at[prefixes] == DIVIDE) {
        registers[REG_RDX] = registers[REG_RAX];
        registers[REG_RAX] = 0;
    } else {
        return false;
    }
    registers[REG_RIP] += prefixes + 1 + operand_length(at + prefixes + 1);
    return true;
}
#else
// AArch64 gives the same results by itself.
bool division_skip(void *context) {
    (void)context;
    return false;
}
#endif
