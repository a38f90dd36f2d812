/* CMSIS-DSP's types and plain functions, for lcdsim. Its filters and transforms get stand-ins. */
#ifndef LCDSIM_ARM_MATH_H
#define LCDSIM_ARM_MATH_H

#include <math.h>
#include <stdint.h>
#include <string.h>

typedef int8_t q7_t;
typedef int16_t q15_t;
typedef int32_t q31_t;
typedef int64_t q63_t;
typedef float float32_t;
typedef double float64_t;
typedef int arm_status;

#ifndef PI
#define PI 3.14159265358979f
#endif
#define arm_sin_f32 sinf
#define arm_cos_f32 cosf

#endif
