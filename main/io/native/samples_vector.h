// The vector kernels, written once over a set of lane operations `V`. `greater` is given no negative number.
#pragma once
#include "samples.h"

namespace samples {
namespace {

// IBM exponents at which every fraction is exact in float32, and 2^(4e - 280) is a normal float32.
constexpr int kLowestExactExponent = 39;
constexpr int kHighestExactExponent = 96;

// Sets `awkward` in lanes that need the scalar code: IBM words out of the exact range, IEEE words that are not finite.
template <class V, bool kIbm, bool kSwap>
inline typename V::Floats decodeLanes(const uint8_t* in, typename V::Words& awkward) {
  auto words = V::load(in);
  if (kSwap) words = V::swapBytes(words);
  if (!kIbm) {
    awkward = V::either(awkward, V::greater(V::both(words, V::fill(0x7fffffff)), V::fill(0x7f7fffff)));
    return V::asFloats(words);
  }
  const auto fraction = V::both(words, V::fill(0x00ffffff));
  const auto exponent = V::both(words, V::fill(0x7f000000));
  const auto nonZero = V::greater(fraction, V::fill(0));
  const auto outside = V::either(V::greater(V::fill(kLowestExactExponent << 24), exponent),
                                 V::greater(exponent, V::fill(kHighestExactExponent << 24)));
  awkward = V::either(awkward, V::both(outside, nonZero));
  // Doubling moves the exponent to 4e in float32's exponent field; 153 is 280 less float32's bias.
  const auto power = V::both(V::add(V::add(exponent, exponent), V::fill(-(153 << 23))), nonZero);
  const auto unit = V::either(power, V::both(words, V::fill(INT32_MIN)));
  return V::multiply(V::toFloats(fraction), V::asFloats(unit));
}

template <class V, bool kIbm, bool kSwap>
void decodeRun(const uint8_t* in, size_t count, float* out) {
  size_t i = 0;
  for (; i + V::kLanes <= count; i += V::kLanes) {
    auto awkward = V::fill(0);
    V::store(out + i, decodeLanes<V, kIbm, kSwap>(in + 4 * i, awkward));
    if (kIbm && V::any(awkward)) kScalar.decode(in + 4 * i, V::kLanes, {kIbm, kSwap}, out + i);
  }
  kScalar.decode(in + 4 * i, count - i, {kIbm, kSwap}, out + i);
}

template <class V, bool kIbm, bool kSwap>
void measureRun(const uint8_t* in, size_t count, Measures& into) {
  const size_t whole = count - count % V::kLanes;
  auto awkward = V::fill(0);
  auto low = V::asFloats(V::fill(0x7f800000));
  auto high = V::asFloats(V::fill(-0x00800000));
  typename V::Squares squares = {};
  for (size_t i = 0; i < whole; i += V::kLanes) {
    V::prefetch(in + 4 * i + 2048);
    const auto values = decodeLanes<V, kIbm, kSwap>(in + 4 * i, awkward);
    low = V::min(low, values);
    high = V::max(high, values);
    V::addSquares(squares, values);
  }
  if (V::any(awkward)) return kScalar.measure(in, count, {kIbm, kSwap}, into);
  float lows[V::kLanes], highs[V::kLanes];
  V::store(lows, low);
  V::store(highs, high);
  for (size_t lane = 0; lane < V::kLanes; lane++) {
    if (lows[lane] < into.min) into.min = lows[lane];
    if (highs[lane] > into.max) into.max = highs[lane];
  }
  into.sumOfSquares += V::total(squares);
  if (whole < count) (V::kLanes > 4 ? kBaseline : kScalar).measure(in + 4 * whole, count - whole, {kIbm, kSwap}, into);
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

}  // namespace
}  // namespace samples
