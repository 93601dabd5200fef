// Apart from the rest, so that only this code is compiled for AVX-512.
#include "samples.h"

#ifdef SAMPLES_X64
#include <immintrin.h>

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx512f,avx512bw,avx512dq"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx512f,avx512bw,avx512dq")
// GCC 12 takes its own intrinsics' unused operands for mistakes.
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include "samples_vector.h"

namespace samples {
namespace {

struct Avx512 {
  using Words = __m512i;
  using Floats = __m512;
  struct Squares { __m512d low, high; };
  static constexpr size_t kLanes = 16;
  static Words load(const uint8_t* in) { return _mm512_loadu_si512(in); }
  static void store(float* out, Floats values) { _mm512_storeu_ps(out, values); }
  static Words swapBytes(Words words) {
    return _mm512_shuffle_epi8(words, _mm512_set4_epi32(0x0c0d0e0f, 0x08090a0b, 0x04050607, 0x00010203));
  }
  static Words swapLastThreeBytes(Words words) {
    return _mm512_shuffle_epi8(words, _mm512_broadcast_i32x4(_mm_setr_epi8(3, 2, 1, -1, 7, 6, 5, -1, 11, 10, 9, -1, 15, 14, 13, -1)));
  }
  static Words firstByteLast(Words words) { return _mm512_slli_epi32(words, 24); }
  static Words fill(int32_t word) { return _mm512_set1_epi32(word); }
  static Floats fillFloats(float value) { return _mm512_set1_ps(value); }
  static Words both(Words a, Words b) { return _mm512_and_si512(a, b); }
  static Words either(Words a, Words b) { return _mm512_or_si512(a, b); }
  static Words add(Words a, Words b) { return _mm512_add_epi32(a, b); }
  static Floats asFloats(Words words) { return _mm512_castsi512_ps(words); }
  static Words asWords(Floats values) { return _mm512_castps_si512(values); }
  static Floats toFloats(Words words) { return _mm512_cvtepi32_ps(words); }
  static Floats multiply(Floats a, Floats b) { return _mm512_mul_ps(a, b); }
  static Floats min(Floats a, Floats b) { return _mm512_min_ps(a, b); }
  static Floats max(Floats a, Floats b) { return _mm512_max_ps(a, b); }
  static float lowest(Floats values) { return _mm512_reduce_min_ps(values); }
  static void addSquares(Squares& sums, Floats values) {
    const __m512d low = _mm512_cvtps_pd(_mm512_castps512_ps256(values));
    const __m512d high = _mm512_cvtps_pd(_mm512_extractf32x8_ps(values, 1));
    sums.low = _mm512_fmadd_pd(low, low, sums.low);
    sums.high = _mm512_fmadd_pd(high, high, sums.high);
  }
  static double total(const Squares& sums) { return _mm512_reduce_add_pd(_mm512_add_pd(sums.low, sums.high)); }
};

}  // namespace

const Kernels kAvx512 = {"AVX-512", decodeWith<Avx512>, measureWith<Avx512>, ibmToIeeeWith<Avx512>};

}  // namespace samples

#if defined(__clang__)
#pragma clang attribute pop
#endif
#endif
