// Apart from the rest, so that only this code is compiled for AVX2 and the addon still loads without it.
#include "samples.h"

#ifdef SAMPLES_X64
#include <immintrin.h>

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx2")
#endif

#include "samples_vector.h"

namespace samples {
namespace {

struct Avx2 {
  using Words = __m256i;
  using Floats = __m256;
  struct Squares { __m256d low, high; };
  static constexpr size_t kLanes = 8;
  static Words load(const uint8_t* in) { return _mm256_loadu_si256(reinterpret_cast<const Words*>(in)); }
  static void store(float* out, Floats values) { _mm256_storeu_ps(out, values); }
  static Words swapBytes(Words words) {
    const __m128i order = _mm_setr_epi8(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
    return _mm256_shuffle_epi8(words, _mm256_broadcastsi128_si256(order));
  }
  static Words swapLastThreeBytes(Words words) {
    const __m128i order = _mm_setr_epi8(3, 2, 1, -1, 7, 6, 5, -1, 11, 10, 9, -1, 15, 14, 13, -1);
    return _mm256_shuffle_epi8(words, _mm256_broadcastsi128_si256(order));
  }
  static Words firstByteLast(Words words) { return _mm256_slli_epi32(words, 24); }
  static Words fill(int32_t word) { return _mm256_set1_epi32(word); }
  static Floats fillFloats(float value) { return _mm256_set1_ps(value); }
  static Words both(Words a, Words b) { return _mm256_and_si256(a, b); }
  static Words either(Words a, Words b) { return _mm256_or_si256(a, b); }
  static Words add(Words a, Words b) { return _mm256_add_epi32(a, b); }
  static Floats asFloats(Words words) { return _mm256_castsi256_ps(words); }
  static Words asWords(Floats values) { return _mm256_castps_si256(values); }
  static Floats toFloats(Words words) { return _mm256_cvtepi32_ps(words); }
  static Floats multiply(Floats a, Floats b) { return _mm256_mul_ps(a, b); }
  static Floats min(Floats a, Floats b) { return _mm256_min_ps(a, b); }
  static Floats max(Floats a, Floats b) { return _mm256_max_ps(a, b); }
  static float lowest(Floats values) {
    const Floats four = min(values, _mm256_permute2f128_ps(values, values, 1));
    const Floats pair = min(four, _mm256_permute_ps(four, 0x0e));
    return _mm256_cvtss_f32(min(pair, _mm256_permute_ps(pair, 1)));
  }
  static void addSquares(Squares& sums, Floats values) {
    const __m256d low = _mm256_cvtps_pd(_mm256_castps256_ps128(values));
    const __m256d high = _mm256_cvtps_pd(_mm256_extractf128_ps(values, 1));
    sums.low = _mm256_add_pd(sums.low, _mm256_mul_pd(low, low));
    sums.high = _mm256_add_pd(sums.high, _mm256_mul_pd(high, high));
  }
  static double total(const Squares& sums) {
    double lanes[4];
    _mm256_storeu_pd(lanes, _mm256_add_pd(sums.low, sums.high));
    return lanes[0] + lanes[1] + lanes[2] + lanes[3];
  }
};

}  // namespace

const Kernels kAvx2 = {"AVX2", decodeWith<Avx2>, measureWith<Avx2>, ibmToIeeeWith<Avx2>};

}  // namespace samples

#if defined(__clang__)
#pragma clang attribute pop
#endif
#endif
