// Conversion between formats. IBM to IEEE has vector kernels; every other pair goes through float64, which holds them all.
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <limits>

#include "integers.h"
#include "samples.h"
#include "words.h"

namespace samples {
namespace {

// As many samples as go through the stack at a time.
constexpr size_t kBatch = 1024;

template <class T>
void widenIntegers(const uint8_t* in, size_t count, bool bigEndian, double* out) {
  for (size_t i = 0; i < count; i++, in += sizeof(T)) out[i] = bigEndian ? integerAt<T, true>(in) : integerAt<T, false>(in);
}

void widen(const uint8_t* in, size_t count, Format from, double* out) {
  switch (from.type) {
    case Type::Ibm32:
      for (size_t i = 0; i < count; i++) out[i] = ibmValue(wordAt(in + 4 * i, from.bigEndian));
      return;
    case Type::Float32:
      for (size_t i = 0; i < count; i++) out[i] = bitsAs<float>(wordAt(in + 4 * i, from.bigEndian));
      return;
    case Type::Int32: return widenIntegers<int32_t>(in, count, from.bigEndian, out);
    case Type::Int16: return widenIntegers<int16_t>(in, count, from.bigEndian, out);
    case Type::Int8: return widenIntegers<int8_t>(in, count, from.bigEndian, out);
  }
}

// Writes the low `kWidth` bytes of a word.
template <size_t kWidth>
void putLow(uint8_t* out, uint32_t word, bool bigEndian) {
  const uint32_t stored = bigEndian ? reversed(word) >> (32 - 8 * kWidth) : word;
  std::memcpy(out, &stored, kWidth);
}

struct IbmWords {
  static constexpr size_t kWidth = 4;
  // No other type here has a finite value beyond this.
  static bool fits(double value) { return std::fabs(value) <= FLT_MAX; }
  static uint32_t wordOf(double value) { return ibmWord(value); }
  static double valueOf(uint32_t word) { return ibmValue(word); }
};

struct IeeeWords {
  static constexpr size_t kWidth = 4;
  static bool fits(double value) { return std::fabs(value) <= FLT_MAX; }
  static uint32_t wordOf(double value) { return bitsAs<uint32_t>(static_cast<float>(value)); }
  static double valueOf(uint32_t word) { return bitsAs<float>(word); }
};

// Halves round away from zero.
template <class T>
struct IntegerWords {
  static constexpr size_t kWidth = sizeof(T);
  static bool fits(double value) { return value > std::numeric_limits<T>::min() - 0.5 && value < std::numeric_limits<T>::max() + 0.5; }
  static uint32_t wordOf(double value) { return static_cast<uint32_t>(static_cast<int32_t>(value + std::copysign(0.5, value))); }
  static double valueOf(uint32_t word) { return static_cast<int32_t>(word); }
};

template <class Words>
Outcome convertTo(const uint8_t* in, size_t count, Format from, bool bigEndian, uint8_t* out) {
  double values[kBatch];
  bool exact = true, audible = false;
  for (size_t done = 0; done < count; done += kBatch) {
    const size_t batch = std::min(kBatch, count - done);
    widen(in + done * from.width(), batch, from, values);
    for (size_t i = 0; i < batch; i++, out += Words::kWidth) {
      if (!Words::fits(values[i])) return Outcome::Declined;
      const uint32_t word = Words::wordOf(values[i]);
      const double stored = Words::valueOf(word);
      exact &= stored == values[i];
      audible |= stored != 0;
      putLow<Words::kWidth>(out, word, bigEndian);
    }
  }
  return outcomeOf(true, exact, audible);
}

bool isAlike(Format one, Format other) { return one.type == other.type && (one.bigEndian == other.bigEndian || one.width() == 1); }

void reverseEach(const uint8_t* in, size_t count, size_t width, uint8_t* out) {
  if (width == 4) {
    for (size_t i = 0; i < count; i++) putWord(out + 4 * i, wordAt(in + 4 * i, true), false);
  } else {
    for (size_t i = 0; i < count; i++) putLow<2>(out + 2 * i, integerAt<int16_t, true>(in + 2 * i), false);
  }
}

}  // namespace

Outcome convert(const uint8_t* in, size_t count, Format from, Format to, uint8_t* out) {
  if (count == 0) return Outcome::Exact;
  if (from.type == to.type) {
    if (isAlike(from, to)) std::memcpy(out, in, count * from.width());
    else reverseEach(in, count, from.width(), out);
    return Outcome::Exact;
  }
  switch (to.type) {
    case Type::Float32:
      if (from.type == Type::Ibm32) return fastest().ibmToIeee(in, count, from.bigEndian, to.bigEndian, out);
      return convertTo<IeeeWords>(in, count, from, to.bigEndian, out);
    case Type::Ibm32: return convertTo<IbmWords>(in, count, from, to.bigEndian, out);
    case Type::Int32: return convertTo<IntegerWords<int32_t>>(in, count, from, to.bigEndian, out);
    case Type::Int16: return convertTo<IntegerWords<int16_t>>(in, count, from, to.bigEndian, out);
    case Type::Int8: return convertTo<IntegerWords<int8_t>>(in, count, from, to.bigEndian, out);
  }
  return Outcome::Declined;
}

bool provedSame(const uint8_t* one, Format oneFormat, const uint8_t* other, Format otherFormat, size_t count) {
  if (count == 0) return true;
  if (isAlike(oneFormat, otherFormat)) return std::memcmp(one, other, count * oneFormat.width()) == 0;
  // From IBM is the quick way, and gives every form of a value the same bytes.
  if (otherFormat.type == Type::Ibm32 && oneFormat.type != Type::Ibm32) return provedSame(other, otherFormat, one, oneFormat, count);
  alignas(64) uint8_t converted[4 * kBatch];
  for (size_t done = 0; done < count; done += kBatch) {
    const size_t batch = std::min(kBatch, count - done);
    if (convert(one + done * oneFormat.width(), batch, oneFormat, otherFormat, converted) != Outcome::Exact) return false;
    if (std::memcmp(converted, other + done * otherFormat.width(), batch * otherFormat.width()) != 0) return false;
  }
  return true;
}

}  // namespace samples
