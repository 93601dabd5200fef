// Integers of 1, 2 and 4 bytes, in loops plain enough for the compiler to vectorise.
#pragma once
#include <algorithm>
#include <cstring>
#include <limits>
#include <type_traits>

#include "samples.h"

namespace samples {

template <class T, bool kBigEndian>
inline T integerAt(const uint8_t* in) {
  std::make_unsigned_t<T> word;
  std::memcpy(&word, in, sizeof word);
  if constexpr (kBigEndian && sizeof(T) == 2) return static_cast<T>(word << 8 | word >> 8);
  if constexpr (kBigEndian && sizeof(T) == 4) return static_cast<T>(word << 24 | (word & 0xff00) << 8 | (word >> 8 & 0xff00) | word >> 24);
  return static_cast<T>(word);
}

// Goes down `count` rows of a column, each `stride` after the last.
using ColumnLoop = void (*)(const uint8_t* in, size_t count, size_t stride, double* out);

// The form of a loop for one kind of integer. Null unless that is 2 or 4 bytes wide.
template <template <class, bool> class Loop>
ColumnLoop columnLoop(size_t width, bool isSigned, bool little) {
  if (width == 2 && isSigned) return little ? Loop<int16_t, true>::run : Loop<int16_t, false>::run;
  if (width == 2) return little ? Loop<uint16_t, true>::run : Loop<uint16_t, false>::run;
  if (width == 4 && isSigned) return little ? Loop<int32_t, true>::run : Loop<int32_t, false>::run;
  if (width == 4) return little ? Loop<uint32_t, true>::run : Loop<uint32_t, false>::run;
  return nullptr;
}

// `count` is above 0 and below 2^32.
template <class T, bool kBigEndian>
void measureIntegerRun(const uint8_t* in, size_t count, Measures& into) {
  T low = std::numeric_limits<T>::max(), high = std::numeric_limits<T>::min();
  // Each square is summed in two halves, so that neither sum can overflow.
  uint64_t lowerSum = 0, upperSum = 0;
  for (size_t i = 0; i < count; i++) {
    const T value = integerAt<T, kBigEndian>(in + i * sizeof(T));
    low = std::min(low, value);
    high = std::max(high, value);
    const uint64_t square = sizeof(T) == 4 ? static_cast<uint64_t>(int64_t{value} * value) : static_cast<uint32_t>(value * value);
    lowerSum += square & 0xffffffff;
    upperSum += square >> 32;
  }
  into.min = std::min<double>(into.min, low);
  into.max = std::max<double>(into.max, high);
  into.sumOfSquares += static_cast<double>(upperSum) * 0x1p32 + static_cast<double>(lowerSum);
}

template <class T>
void measureIntegers(const uint8_t* in, size_t count, Encoding encoding, Measures& into) {
  if (count > 0) (encoding.bigEndian ? measureIntegerRun<T, true> : measureIntegerRun<T, false>)(in, count, into);
}

}  // namespace samples
