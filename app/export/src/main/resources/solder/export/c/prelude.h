/* What the translated code is written in. */

#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "This patch's data is little-endian."
#endif

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "Compile this without -ffast-math, which would remove its checks for NaN."
#endif

#define SOLDER_AT(type, object, offset) ((type *)(void *)(m + (object) + (offset)))

#if defined(__GNUC__)
/* A plain hint means one time in ten, so that code after a few dozen checks would count as cold. */
#if __GNUC__ >= 9 || __clang_major__ >= 13
#define SOLDER_RARELY(condition) __builtin_expect_with_probability(condition, 0, 0.9999)
#else
#define SOLDER_RARELY(condition) __builtin_expect(condition, 0)
#endif
#define SOLDER_HELPER static inline __attribute__((unused))
#define SOLDER_PROCEDURE static __attribute__((unused))
/* Merged into their one caller, the kernels would compete for its registers. */
#define SOLDER_KERNEL __attribute__((noinline))
#else
#define SOLDER_RARELY(condition) (condition)
#define SOLDER_HELPER static inline
#define SOLDER_PROCEDURE static
#define SOLDER_KERNEL
#endif

/* No pass of such a loop reads what another writes. Not all of them can be vectorized, and that is no fault. */
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wpass-failed"
#define SOLDER_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#elif defined(__GNUC__)
#define SOLDER_INDEPENDENT _Pragma("GCC ivdep")
#else
#define SOLDER_INDEPENDENT
#endif

/* For a recursion's last stores. Gcc would pack its state into vectors for them, and unpack it on every pass. */
#if defined(__GNUC__) && !defined(__clang__)
#define SOLDER_STATE volatile
#else
#define SOLDER_STATE
#endif

/* Keeps a branch a branch. In a recursion, each sample would have to wait for a conditional move. */
#if defined(__GNUC__)
#define SOLDER_BRANCH __asm__ volatile("");
#else
#define SOLDER_BRANCH
#endif

/* `x sign y ? a : b` with no branch, which a test of a signal would often mispredict. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__)
typedef double solder_pair __attribute__((vector_size(16)));
typedef int64_t solder_mask __attribute__((vector_size(16)));
SOLDER_HELPER double solder_blend(solder_mask first, double a, double b) {
    return ((solder_pair)((first & (solder_mask)(solder_pair){a, a}) | (~first & (solder_mask)(solder_pair){b, b})))[0];
}
#define SOLDER_PICK(x, sign, y, a, b) solder_blend((solder_pair){x, x} sign (solder_pair){y, y}, a, b)
#else
#define SOLDER_PICK(x, sign, y, a, b) ((x) sign (y) ? (a) : (b))
#endif

SOLDER_HELPER double solder_multiply_add(double a, double b, double c) {
#if defined(FP_FAST_FMA) || defined(__FMA__) || defined(__aarch64__)
    return fma(a, b, c);
#else
    return a * b + c;
#endif
}

SOLDER_HELPER float solder_multiply_addf(float a, float b, float c) {
#if defined(FP_FAST_FMAF) || defined(__FMA__) || defined(__aarch64__)
    return fmaf(a, b, c);
#else
    return a * b + c;
#endif
}

SOLDER_HELPER double solder_min(double a, double b) { return a < b ? a : b; }
SOLDER_HELPER double solder_max(double a, double b) { return a > b ? a : b; }
SOLDER_HELPER int32_t solder_below(int32_t a, int32_t b) { return (uint32_t)a < (uint32_t)b; }

/* How far some doubles lie from a level, in all. The many sums are what lets a compiler use vectors. */
SOLDER_HELPER double sldr_distance(char *m, int32_t address, int32_t count, double level) {
    const double *samples = SOLDER_AT(double, address, 0);
    double sums[8] = {0};
    int32_t done = 0;
    for (; done + 8 <= count; done += 8) {
        for (int lane = 0; lane < 8; lane++) sums[lane] += fabs((samples + done)[lane] - level);
    }
    double total = ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
    for (; done < count; done++) total += fabs(samples[done] - level);
    return total;
}

/* These saturate, and give 0 for NaN, where a plain cast would be undefined. */
SOLDER_HELPER int32_t solder_to_int32_t(double x) {
    if (SOLDER_RARELY(!(fabs(x) < 2147483648.0))) return x > 0 ? INT32_MAX : x < 0 ? INT32_MIN : 0;
    return (int32_t)x;
}

SOLDER_HELPER int64_t solder_to_int64_t(double x) {
    if (SOLDER_RARELY(!(fabs(x) < 9223372036854775808.0))) return x > 0 ? INT64_MAX : x < 0 ? INT64_MIN : 0;
    return (int64_t)x;
}

#define SOLDER_BITS_AS(to, from) \
    SOLDER_HELPER to solder_bits_as_##to(from x) { \
        to bits; \
        memcpy(&bits, &x, sizeof bits); \
        return bits; \
    }

SOLDER_BITS_AS(int32_t, float)
SOLDER_BITS_AS(int64_t, double)
SOLDER_BITS_AS(float, int32_t)
SOLDER_BITS_AS(double, int64_t)

/* The memory that the patch starts from, at one sample rate and with one number of input channels. */
typedef struct {
    int sample_rate_hz;
    int input_channels;
    int output_channels;
    size_t bytes;
    size_t run_count;
    const uint32_t *runs; /* three numbers each: the word where it goes, its word in the pool, and how many */
} solder_image;
