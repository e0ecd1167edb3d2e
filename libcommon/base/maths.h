/* Functions built from +, -, * and / alone. libm's may differ in the last bit between machines. */
#ifndef LP_BASE_MATHS_H
#define LP_BASE_MATHS_H

#include <stdint.h>

#define LP_PI 3.14159265358979323846

#ifdef __wasm_simd128__
#include <wasm_simd128.h>

/* The same choices as below. WebAssembly makes them without a branch only in vectors. */
static inline double lp_min(double a, double b)
{
    return wasm_f64x2_extract_lane(wasm_f64x2_pmin(wasm_f64x2_splat(b), wasm_f64x2_splat(a)), 0);
}

static inline double lp_max(double a, double b)
{
    return wasm_f64x2_extract_lane(wasm_f64x2_pmax(wasm_f64x2_splat(b), wasm_f64x2_splat(a)), 0);
}
#else
/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lp_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double lp_max(double a, double b)
{
    return a > b ? a : b;
}
#endif

static inline double lp_clamp(double value, double low, double high)
{
    return lp_min(lp_max(value, low), high);
}

/* floor without a call into libm, for values that fit in 63 bits. */
static inline double lp_floor(double value)
{
    const double whole = (double)(int64_t)value;
    return whole > value ? whole - 1 : whole;
}

static inline int32_t lp_min_int(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t lp_max_int(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* For qsort: two doubles, in rising order. */
int lp_compare_numbers(const void *left, const void *right);

double lp_exp(double x);
/* For x above 0. */
double lp_log(double x);
/* Exact at every quarter turn. */
double lp_sin_degrees(double degrees);
double lp_cos_degrees(double degrees);

#endif
