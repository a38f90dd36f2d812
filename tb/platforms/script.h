// What each small platform driver writes, nibble by nibble: an initialisation, then "Hi".
// Bit 4 is RS. Each is followed by a wait of at least 5 ms.
#pragma once

#include <stdint.h>

static const uint8_t script[] = {3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0x14, 0x18, 0x16, 0x19};

enum { BACKPACK = 0x27, BACKPACK_E = 4 };

static inline uint8_t backpack_port(uint8_t step) {
    return (uint8_t)(step << 4 | step >> 4);
}
