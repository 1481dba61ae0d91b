#pragma once

/* For kernels only; see cpu.h. BtLanes holds BT_LANES doubles, and takes the arithmetic operators,
 * mixed with plain doubles too, and subscripts. A comparison gives a BtMask. The compiler may fuse
 * a * b + c. A kernel names each function that it exports BT_KERNEL (name). */

#include "core/cpu.h"
#include "core/vec3.h"

#include <stdint.h>
#include <string.h>

#ifdef __SSE2__
#include <immintrin.h>
#endif

#if BT_LANES == 8
#define BT_KERNEL(name) name##_avx512
#elif BT_LANES == 4
#define BT_KERNEL(name) name##_avx2
#else
#define BT_KERNEL(name) name##_portable
#endif

/* For a body that is specialised by the constants it is called with. */
#define BT_INLINE static inline __attribute__ ((always_inline))

/* With the sanitizers' checks, unrolled loops take long to compile. */
#ifdef __SANITIZE_ADDRESS__
#define BT_UNROLL
#else
#define BT_UNROLL _Pragma ("GCC unroll 8")
#endif

typedef double BtLanes __attribute__ ((vector_size (BT_LANES * sizeof (double))));
typedef __typeof__ ((BtLanes){ 0 } < (BtLanes){ 0 }) BtMask;

BT_INLINE BtLanes bt_lanes_all (double value)
{
    return value - (BtLanes){ 0 };
}

/* Neither needs alignment. */
BT_INLINE BtLanes bt_lanes_load (const double *from)
{
    BtLanes lanes;
    memcpy (&lanes, from, sizeof lanes);
    return lanes;
}

BT_INLINE void bt_lanes_store (double *to, BtLanes lanes)
{
    memcpy (to, &lanes, sizeof lanes);
}

/* The first `count` lanes, at least one. The others repeat the first. */
BT_INLINE BtLanes bt_lanes_load_some (const double *from, size_t count)
{
#if BT_LANES == 8
    return _mm512_mask_loadu_pd (bt_lanes_all (from[0]), (__mmask8)((1U << count) - 1), from);
#elif BT_LANES == 4
    return count == 4 ? bt_lanes_load (from)
                      : (BtLanes){ from[0], from[count > 1], from[count > 2 ? 2 : 0], from[0] };
#else
    return (BtLanes){ from[0], from[count - 1] };
#endif
}

BT_INLINE void bt_lanes_store_some (double *to, BtLanes lanes, size_t count)
{
    if (count == BT_LANES)
        bt_lanes_store (to, lanes);
    else
        for (size_t k = 0; k < count; k++)
            to[k] = lanes[k];
}

BT_INLINE BtLanes bt_lanes_select (BtMask mask, BtLanes yes, BtLanes no)
{
    return (BtLanes)(((BtMask)yes & mask) | ((BtMask)no & ~mask));
}

#define BT_ALL_LANES ((1U << BT_LANES) - 1)

/* Bit i is set if lane i of the mask is. */
BT_INLINE unsigned bt_mask_bits (BtMask mask)
{
#if BT_LANES == 8
    return _mm512_movepi64_mask ((__m512i)mask);
#elif BT_LANES == 4
    return (unsigned)_mm256_movemask_pd ((BtLanes)mask);
#else
    return (unsigned)((mask[0] & 1) | (mask[1] & 2));
#endif
}

BT_INLINE BtLanes bt_lanes_sqrt (BtLanes a)
{
#if BT_LANES == 8
    return _mm512_sqrt_pd (a);
#elif BT_LANES == 4
    return _mm256_sqrt_pd (a);
#else
    return (BtLanes){ sqrt (a[0]), sqrt (a[1]) };
#endif
}

BT_INLINE BtLanes bt_lanes_abs (BtLanes a)
{
    return (BtLanes)((BtMask)a & INT64_MAX);
}

/* Both give `b` where either is NaN. */
BT_INLINE BtLanes bt_lanes_min (BtLanes a, BtLanes b)
{
    return bt_lanes_select (a < b, a, b);
}

BT_INLINE BtLanes bt_lanes_max (BtLanes a, BtLanes b)
{
    return bt_lanes_select (a > b, a, b);
}

/* BT_LANES vectors in space. */
typedef struct {
    BtLanes x, y, z;
} BtLanes3;

BT_INLINE BtLanes3 bt_lanes3_all (BtVec3 a)
{
    return (BtLanes3){ bt_lanes_all (a.x), bt_lanes_all (a.y), bt_lanes_all (a.z) };
}

BT_INLINE BtLanes3 bt_lanes3_sub (BtLanes3 a, BtLanes3 b)
{
    return (BtLanes3){ a.x - b.x, a.y - b.y, a.z - b.z };
}

BT_INLINE BtLanes3 bt_lanes3_scale (BtLanes3 a, BtLanes factor)
{
    return (BtLanes3){ a.x * factor, a.y * factor, a.z * factor };
}

/* a + factor b */
BT_INLINE BtLanes3 bt_lanes3_step (BtLanes3 a, BtLanes factor, BtLanes3 b)
{
    return (BtLanes3){ a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z };
}

BT_INLINE BtLanes bt_lanes3_dot (BtLanes3 a, BtLanes3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

BT_INLINE BtLanes3 bt_lanes3_cross (BtLanes3 a, BtLanes3 b)
{
    return (BtLanes3){ a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

BT_INLINE double bt_lanes_sum (BtLanes lanes)
{
    double sum = 0;
    for (size_t k = 0; k < BT_LANES; k++)
        sum += lanes[k];
    return sum;
}

BT_INLINE BtVec3 bt_lanes3_sum (BtLanes3 a)
{
    return bt_vec3 (bt_lanes_sum (a.x), bt_lanes_sum (a.y), bt_lanes_sum (a.z));
}

/* Stores past the caches, at an aligned address. Other threads see it after bt_lanes_end_stream. */
BT_INLINE void bt_lanes_stream (double *to, BtLanes lanes)
{
#if BT_LANES == 8
    _mm512_stream_pd (to, lanes);
#elif BT_LANES == 4
    _mm256_stream_pd (to, lanes);
#elif defined __SSE2__
    _mm_stream_pd (to, lanes);
#else
    bt_lanes_store (to, lanes);
#endif
}

/* Streaming stores stall at each new page while its address is translated. Asking for one line of a
 * later page has that done in time. Call it before each run of `size` bytes, at most a page. */
BT_INLINE void bt_lanes_prepare_stream (const void *to, size_t size)
{
    const uintptr_t page = 4096, ahead = (uintptr_t)to + 8 * page;

    if (ahead % page < size)
        __builtin_prefetch ((const void *)(ahead | (page - 1)), 0, 0);
}

BT_INLINE void bt_lanes_end_stream (void)
{
#ifdef __SSE2__
    _mm_sfence ();
#endif
}

/* Stores the first `count` lanes as records, one after the other, of `width` doubles: one from each
 * of the `fields`. Going through memory is faster than picking lanes out of registers. */
BT_INLINE void bt_lanes_store_records (double *to, const BtLanes *fields, size_t width,
                                       size_t count)
{
    for (size_t k = 0; k < count; k++, to += width) {

#pragma GCC unroll 16
        for (size_t field = 0; field < width; field++)
            memcpy (to + field, (const double *)&fields[field] + k, sizeof (double));
    }
}
