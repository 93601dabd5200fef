#include "samples.h"

#include <cfloat>
#include <cmath>
#include <cstring>

#if defined(SAMPLES_X64)
#include <emmintrin.h>
#ifdef _MSC_VER
#include <intrin.h>
#endif
#elif defined(SAMPLES_ARM64)
#include <arm_neon.h>
#endif

#include "samples_vector.h"
#include "words.h"

namespace samples {
namespace {

void decodeScalar(const uint8_t* in, size_t count, Encoding encoding, float* out) {
  for (size_t i = 0; i < count; i++) {
    const uint32_t word = wordAt(in + 4 * i, encoding.bigEndian);
    if (encoding.ibm) {
      const double value = ibmValue(word);
      out[i] = value > FLT_MAX ? FLT_MAX : value < -FLT_MAX ? -FLT_MAX : static_cast<float>(value);
    } else {
      std::memcpy(out + i, &word, 4);
    }
  }
}

void measureScalar(const uint8_t* in, size_t count, Encoding encoding, Measures& into) {
  for (size_t i = 0; i < count; i++) {
    const uint32_t word = wordAt(in + 4 * i, encoding.bigEndian);
    float ieee;
    std::memcpy(&ieee, &word, 4);
    const double value = encoding.ibm ? ibmValue(word) : ieee;
    if (!std::isfinite(value)) {
      into.nonFinite++;
      continue;
    }
    if (value < into.min) into.min = value;
    if (value > into.max) into.max = value;
    into.sumOfSquares += value * value;
  }
}

Outcome ibmToIeeeScalar(const uint8_t* in, size_t count, bool fromBigEndian, bool toBigEndian, uint8_t* out) {
  bool exact = true, audible = false;
  for (size_t i = 0; i < count; i++) {
    const uint32_t word = wordAt(in + 4 * i, fromBigEndian);
    const double value = ibmValue(word);
    if (std::fabs(value) > FLT_MAX) return Outcome::Declined;
    const float narrow = static_cast<float>(value);
    exact &= (word & kFractionBits) == 0 || (word >> 24 & 127) >= kLeastExactExponent;
    audible |= narrow != 0;
    putWord(out + 4 * i, bitsAs<uint32_t>(narrow), toBigEndian);
  }
  return outcomeOf(true, exact, audible);
}

#if defined(SAMPLES_X64)
struct Sse2 {
  using Words = __m128i;
  using Floats = __m128;
  struct Squares { __m128d low, high; };
  static constexpr size_t kLanes = 4;
  static Words load(const uint8_t* in) { return _mm_loadu_si128(reinterpret_cast<const Words*>(in)); }
  static void store(float* out, Floats values) { _mm_storeu_ps(out, values); }
  static Words swapBytes(Words words) {
    const Words halves = _mm_or_si128(_mm_slli_epi16(words, 8), _mm_srli_epi16(words, 8));
    return _mm_shufflehi_epi16(_mm_shufflelo_epi16(halves, 0xb1), 0xb1);
  }
  static Words swapLastThreeBytes(Words words) { return both(swapBytes(words), fill(kFractionBits)); }
  static Words firstByteLast(Words words) { return _mm_slli_epi32(words, 24); }
  static Words fill(int32_t word) { return _mm_set1_epi32(word); }
  static Floats fillFloats(float value) { return _mm_set1_ps(value); }
  static Words both(Words a, Words b) { return _mm_and_si128(a, b); }
  static Words either(Words a, Words b) { return _mm_or_si128(a, b); }
  static Words add(Words a, Words b) { return _mm_add_epi32(a, b); }
  static Floats asFloats(Words words) { return _mm_castsi128_ps(words); }
  static Words asWords(Floats values) { return _mm_castps_si128(values); }
  static Floats toFloats(Words words) { return _mm_cvtepi32_ps(words); }
  static Floats multiply(Floats a, Floats b) { return _mm_mul_ps(a, b); }
  static Floats min(Floats a, Floats b) { return _mm_min_ps(a, b); }
  static Floats max(Floats a, Floats b) { return _mm_max_ps(a, b); }
  static float lowest(Floats values) {
    const Floats pair = min(values, _mm_movehl_ps(values, values));
    return _mm_cvtss_f32(min(pair, _mm_shuffle_ps(pair, pair, 1)));
  }
  static void addSquares(Squares& sums, Floats values) {
    const __m128d low = _mm_cvtps_pd(values), high = _mm_cvtps_pd(_mm_movehl_ps(values, values));
    sums.low = _mm_add_pd(sums.low, _mm_mul_pd(low, low));
    sums.high = _mm_add_pd(sums.high, _mm_mul_pd(high, high));
  }
  static double total(const Squares& sums) {
    double lanes[2];
    _mm_storeu_pd(lanes, _mm_add_pd(sums.low, sums.high));
    return lanes[0] + lanes[1];
  }
};

// How many of AVX2 and AVX-512 both the processor and the system support.
size_t vectorLevel() {
#ifdef _MSC_VER
  int registers[4];
  __cpuid(registers, 1);
  const uint64_t saved = (registers[2] >> 27 & 1) ? _xgetbv(0) : 0;
  __cpuidex(registers, 7, 0);
  const bool avx2 = (saved & 6) == 6 && (registers[1] >> 5 & 1);
  const bool avx512 = (saved & 0xe6) == 0xe6 && (registers[1] & 0x40030000) == 0x40030000;
#else
  const bool avx2 = __builtin_cpu_supports("avx2");
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq");
#endif
  return avx2 ? 1 + avx512 : 0;
}
#elif defined(SAMPLES_ARM64)
struct Neon {
  using Words = int32x4_t;
  using Floats = float32x4_t;
  struct Squares { float64x2_t low, high; };
  static constexpr size_t kLanes = 4;
  static Words load(const uint8_t* in) { return vreinterpretq_s32_u8(vld1q_u8(in)); }
  static void store(float* out, Floats values) { vst1q_f32(out, values); }
  static Words swapBytes(Words words) { return vreinterpretq_s32_u8(vrev32q_u8(vreinterpretq_u8_s32(words))); }
  static Words swapLastThreeBytes(Words words) { return both(swapBytes(words), fill(kFractionBits)); }
  static Words firstByteLast(Words words) { return vshlq_n_s32(words, 24); }
  static Words fill(int32_t word) { return vdupq_n_s32(word); }
  static Floats fillFloats(float value) { return vdupq_n_f32(value); }
  static Words both(Words a, Words b) { return vandq_s32(a, b); }
  static Words either(Words a, Words b) { return vorrq_s32(a, b); }
  static Words add(Words a, Words b) { return vaddq_s32(a, b); }
  static Floats asFloats(Words words) { return vreinterpretq_f32_s32(words); }
  static Words asWords(Floats values) { return vreinterpretq_s32_f32(values); }
  static Floats toFloats(Words words) { return vcvtq_f32_s32(words); }
  static Floats multiply(Floats a, Floats b) { return vmulq_f32(a, b); }
  static Floats min(Floats a, Floats b) { return vminq_f32(a, b); }
  static Floats max(Floats a, Floats b) { return vmaxq_f32(a, b); }
  static float lowest(Floats values) { return vminvq_f32(values); }
  static void addSquares(Squares& sums, Floats values) {
    const float64x2_t low = vcvt_f64_f32(vget_low_f32(values)), high = vcvt_high_f64_f32(values);
    sums.low = vfmaq_f64(sums.low, low, low);
    sums.high = vfmaq_f64(sums.high, high, high);
  }
  static double total(const Squares& sums) { return vaddvq_f64(vaddq_f64(sums.low, sums.high)); }
};
#endif

}  // namespace

const Kernels kScalar = {"scalar", decodeScalar, measureScalar, ibmToIeeeScalar};

#if defined(SAMPLES_X64)
const Kernels kBaseline = {"SSE2", decodeWith<Sse2>, measureWith<Sse2>, ibmToIeeeWith<Sse2>};
const Kernels* supported(size_t rank) {
  static const size_t level = vectorLevel();
  const Kernels* const all[] = {&kBaseline, &kAvx2, &kAvx512};
  return rank <= level ? all[level - rank] : nullptr;
}
#else
#if defined(SAMPLES_ARM64)
const Kernels kBaseline = {"NEON", decodeWith<Neon>, measureWith<Neon>, ibmToIeeeWith<Neon>};
#else
const Kernels kBaseline = {"scalar", decodeScalar, measureScalar, ibmToIeeeScalar};
#endif
const Kernels* supported(size_t rank) { return rank == 0 ? &kBaseline : nullptr; }
#endif

}  // namespace samples
