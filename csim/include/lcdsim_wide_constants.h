/* For the build in which a long has 32 bits. The host's macros would give just 1UL. */
#ifndef LCDSIM_WIDE_CONSTANTS_H
#define LCDSIM_WIDE_CONSTANTS_H

#include <stdint.h>

#undef INT64_C
#undef UINT64_C
#undef INTMAX_C
#undef UINTMAX_C
#define INT64_C(number) number##LL
#define UINT64_C(number) number##ULL
#define INTMAX_C(number) number##LL
#define UINTMAX_C(number) number##ULL

#endif
