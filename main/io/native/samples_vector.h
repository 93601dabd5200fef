// The vector kernels, written once over a set of lane operations `V`.
// `swapLastThreeBytes` and `firstByteLast` are the two parts of `swapBytes`, each with zeros for the other.
#pragma once
#include <cfloat>

#include "samples.h"

namespace samples {
namespace {

// An IBM value this large is exact in float32, and beside it the square of one that is not counts for nothing.
constexpr float kSafeSize = 0x1p-60f;
constexpr float kIbmScale = 0x1p-26f;
constexpr int32_t kFractionBits = 0x00ffffff;
constexpr int32_t kExponentBits = 0x7f000000;
// Below this IBM exponent, float32 no longer holds every fraction.
constexpr uint32_t kLeastExactExponent = 39;
// That exponent's bits, read as a float32.
constexpr float kLeastExactRoot = 0x1p-49f;

// Sixteen lanes that are off, then sixteen that are on.
constexpr int32_t kLastLanes[32] = {0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,  0,
                                    -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};

template <class V, bool kSwap>
inline typename V::Words wordsAt(const uint8_t* in) {
  return kSwap ? V::swapBytes(V::load(in)) : V::load(in);
}

// An IBM word is fraction × 2^(4e - 280), and its exponent bits read as a float32 are the root 2^(2e - 127).
// Only the last product can round, or overflow to infinity. `top` is the word without its fraction.
template <class V>
inline typename V::Floats timesExponent(typename V::Floats fraction, typename V::Words top) {
  return V::multiply(V::multiply(fraction, V::asFloats(V::both(top, V::fill(kExponentBits)))), V::asFloats(top));
}

template <class V>
inline typename V::Floats fromIbm(typename V::Words words) {
  const auto fraction = V::toFloats(V::both(words, V::fill(kFractionBits)));
  return timesExponent<V>(V::multiply(fraction, V::fillFloats(kIbmScale)), V::both(words, V::fill(~kFractionBits)));
}

// The result is yet to be multiplied by kIbmScale, and overflows that much sooner.
template <class V, bool kSwap>
inline typename V::Floats unscaledIbmAt(const uint8_t* in) {
  const auto stored = V::load(in);
  const auto fraction = kSwap ? V::swapLastThreeBytes(stored) : V::both(stored, V::fill(kFractionBits));
  return timesExponent<V>(V::toFloats(fraction), kSwap ? V::firstByteLast(stored) : V::both(stored, V::fill(~kFractionBits)));
}

// The roots of IBM words, with the largest for a zero. Only a zero fraction borrows, which sets every bit of the exponent.
template <class V>
inline typename V::Floats rootsUnlessZero(typename V::Words words) {
  const auto borrowed = V::add(V::both(words, V::fill(kFractionBits)), V::fill(-1));
  return V::asFloats(V::both(V::either(words, borrowed), V::fill(kExponentBits)));
}

// Whether an IBM word that is not zero has an exponent below the least exact one.
template <class V, bool kSwap>
bool hasTinyWord(const uint8_t* in, size_t count) {
  auto lowest = V::fillFloats(FLT_MAX);
  for (size_t i = 0; i < count; i += V::kLanes) {
    const auto words = wordsAt<V, kSwap>(in + 4 * (i + V::kLanes <= count ? i : count - V::kLanes));
    lowest = V::min(lowest, rootsUnlessZero<V>(words));
  }
  return V::lowest(lowest) < kLeastExactRoot;
}

template <class V, bool kSwapIn, bool kSwapOut>
Outcome ibmToIeeeRun(const uint8_t* in, size_t count, uint8_t* out) {
  if (count < V::kLanes) return kScalar.ibmToIeee(in, count, kSwapIn, kSwapOut, out);
  auto lowestRoot = V::fillFloats(FLT_MAX), negatedPeak = V::fillFloats(0);
  for (size_t i = 0; i < count; i += V::kLanes) {
    // The last step overlaps the one before.
    const size_t at = 4 * (i + V::kLanes <= count ? i : count - V::kLanes);
    const auto words = wordsAt<V, kSwapIn>(in + at);
    const auto ieee = V::asWords(fromIbm<V>(words));
    lowestRoot = V::min(lowestRoot, rootsUnlessZero<V>(words));
    negatedPeak = V::min(negatedPeak, V::asFloats(V::either(ieee, V::fill(INT32_MIN))));
    V::store(reinterpret_cast<float*>(out + at), V::asFloats(kSwapOut ? V::swapBytes(ieee) : ieee));
  }
  const float peak = -V::lowest(negatedPeak);
  return outcomeOf(peak <= FLT_MAX, V::lowest(lowestRoot) >= kLeastExactRoot, peak > 0);
}

template <class V, bool kIbm, bool kSwap>
void decodeRun(const uint8_t* in, size_t count, float* out) {
  size_t i = 0;
  for (; i + V::kLanes <= count; i += V::kLanes) {
    const auto words = wordsAt<V, kSwap>(in + 4 * i);
    V::store(out + i, kIbm ? V::max(V::min(fromIbm<V>(words), V::fillFloats(FLT_MAX)), V::fillFloats(-FLT_MAX)) : V::asFloats(words));
  }
  kScalar.decode(in + 4 * i, count - i, {kIbm, kSwap}, out + i);
}

template <class V, bool kIbm, bool kSwap>
struct Extremes {
  typename V::Floats low, high;

  typename V::Floats take(const uint8_t* in) {
    const auto values = kIbm ? unscaledIbmAt<V, kSwap>(in) : V::asFloats(wordsAt<V, kSwap>(in));
    low = V::min(low, values);
    high = V::max(high, values);
    return values;
  }
};

template <class V, bool kIbm, bool kSwap>
void measureRun(const uint8_t* in, size_t count, Measures& into) {
  if (count < V::kLanes) return kScalar.measure(in, count, {kIbm, kSwap}, into);
  Extremes<V, kIbm, kSwap> seen = {V::fillFloats(FLT_MAX), V::fillFloats(-FLT_MAX)};
  typename V::Squares squares = {};
  size_t i = 0;
  for (; i + V::kLanes <= count; i += V::kLanes) V::addSquares(squares, seen.take(in + 4 * i));
  // The last load overlaps the one before, so only its new lanes are summed.
  const auto last = seen.take(in + 4 * (count - V::kLanes));
  const auto fresh = V::load(reinterpret_cast<const uint8_t*>(kLastLanes + 16 - V::kLanes + (count - i)));
  V::addSquares(squares, V::asFloats(V::both(V::asWords(last), fresh)));

  constexpr float kScale = kIbm ? kIbmScale : 1;
  const double sum = V::total(squares) * kScale * kScale;
  const float low = kScale * V::lowest(seen.low), high = -kScale * V::lowest(V::multiply(seen.high, V::fillFloats(-1)));
  const bool tinyWordsMatter = kIbm && !(low < -kSafeSize && high > kSafeSize);
  // NaN, infinity and IBM values that overflowed all show in the sum.
  if (!(sum <= DBL_MAX) || (tinyWordsMatter && hasTinyWord<V, kSwap>(in, count))) return kScalar.measure(in, count, {kIbm, kSwap}, into);
  if (low < into.min) into.min = low;
  if (high > into.max) into.max = high;
  into.sumOfSquares += sum;
}

template <class V>
void decodeWith(const uint8_t* in, size_t count, Encoding encoding, float* out) {
  if (encoding.ibm) (encoding.bigEndian ? decodeRun<V, true, true> : decodeRun<V, true, false>)(in, count, out);
  else (encoding.bigEndian ? decodeRun<V, false, true> : decodeRun<V, false, false>)(in, count, out);
}

template <class V>
void measureWith(const uint8_t* in, size_t count, Encoding encoding, Measures& into) {
  if (encoding.ibm) (encoding.bigEndian ? measureRun<V, true, true> : measureRun<V, true, false>)(in, count, into);
  else (encoding.bigEndian ? measureRun<V, false, true> : measureRun<V, false, false>)(in, count, into);
}

template <class V>
Outcome ibmToIeeeWith(const uint8_t* in, size_t count, bool fromBigEndian, bool toBigEndian, uint8_t* out) {
  if (fromBigEndian) return (toBigEndian ? ibmToIeeeRun<V, true, true> : ibmToIeeeRun<V, true, false>)(in, count, out);
  return (toBigEndian ? ibmToIeeeRun<V, false, true> : ibmToIeeeRun<V, false, false>)(in, count, out);
}

}  // namespace
}  // namespace samples
