#include "geometry/box_set.h"

#ifdef __x86_64__
#include <immintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

enum { LANES = 4, WORD = 64 };

static int32_t meeting_plain(const lp_box_set *set, const lp_box *box, const int32_t *labels, int32_t *found)
{
    int32_t count = 0;
    for (int32_t i = 0; i < set->count; i++) {
        found[count] = labels[i];
        count += lp_box_set_meets(set, i, box);
    }
    return count;
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static int32_t meeting_avx2(const lp_box_set *set, const lp_box *box,
                                                            const int32_t *labels, int32_t *found)
{
    const __m256d low_x = _mm256_set1_pd(box->low.x), low_y = _mm256_set1_pd(box->low.y);
    const __m256d high_x = _mm256_set1_pd(box->high.x), high_y = _mm256_set1_pd(box->high.y);
    int32_t count = 0;
    for (int32_t first = 0; first < set->count; first += WORD) {
        uint64_t hits = 0;
        for (int32_t i = first, end = lp_min_int(first + WORD, set->count); i < end; i += LANES) {
            const __m256d x =
                _mm256_and_pd(_mm256_cmp_pd(_mm256_loadu_pd(set->low_x + i), high_x, _CMP_LE_OQ),
                              _mm256_cmp_pd(_mm256_loadu_pd(set->high_x + i), low_x, _CMP_GE_OQ));
            const __m256d y =
                _mm256_and_pd(_mm256_cmp_pd(_mm256_loadu_pd(set->low_y + i), high_y, _CMP_LE_OQ),
                              _mm256_cmp_pd(_mm256_loadu_pd(set->high_y + i), low_y, _CMP_GE_OQ));
            hits |= (uint64_t)_mm256_movemask_pd(_mm256_and_pd(x, y)) << (i - first);
        }
        for (; hits; hits &= hits - 1)
            found[count++] = labels[first + __builtin_ctzll(hits)];
    }
    return count;
}
#elif defined(__wasm_simd128__)
static v128_t pair_meets(const lp_box_set *set, int32_t i, lp_box box)
{
    return wasm_f64x2_le(wasm_v128_load(set->low_x + i), wasm_f64x2_splat(box.high.x)) &
           wasm_f64x2_ge(wasm_v128_load(set->high_x + i), wasm_f64x2_splat(box.low.x)) &
           wasm_f64x2_le(wasm_v128_load(set->low_y + i), wasm_f64x2_splat(box.high.y)) &
           wasm_f64x2_ge(wasm_v128_load(set->high_y + i), wasm_f64x2_splat(box.low.y));
}

static int32_t meeting_wasm(const lp_box_set *set, const lp_box *box, const int32_t *labels, int32_t *found)
{
    /* Copies, which a write to `found` cannot change. */
    const lp_box_set boxes = *set;
    const lp_box wanted = *box;
    int32_t count = 0;
    for (int32_t first = 0; first < boxes.count; first += WORD) {
        uint64_t hits = 0;
        for (int32_t i = first, end = lp_min_int(first + WORD, boxes.count); i < end; i += LANES) {
            const v128_t four = wasm_i32x4_shuffle(pair_meets(&boxes, i, wanted),
                                                   pair_meets(&boxes, i + 2, wanted), 0, 2, 4, 6);
            hits |= (uint64_t)wasm_i32x4_bitmask(four) << (i - first);
        }
        for (; hits; hits &= hits - 1)
            found[count++] = labels[first + __builtin_ctzll(hits)];
    }
    return count;
}
#endif

lp_box_set lp_box_set_new(lp_arena *arena, int32_t count, bool vectors)
{
    const size_t padded = ((size_t)count + LANES - 1) / LANES * LANES;
    double *numbers = LP_NEW(arena, double, 4 * padded);
    lp_box_set set = {numbers, numbers + padded, numbers + 2 * padded, numbers + 3 * padded,
                      count,   meeting_plain};
    for (int32_t i = 0; (size_t)i < padded; i++)
        lp_box_set_drop(&set, i);
#ifdef __x86_64__
    if (vectors && __builtin_cpu_supports("avx2"))
        set.meeting = meeting_avx2;
#elif defined(__wasm_simd128__)
    if (vectors)
        set.meeting = meeting_wasm;
#else
    (void)vectors;
#endif
    return set;
}
