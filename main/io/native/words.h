// Single 32-bit words, on a little-endian processor.
#pragma once
#include <cstdint>
#include <cstring>

namespace samples {

template <class To, class From>
inline To bitsAs(From value) {
  static_assert(sizeof(To) == sizeof(From));
  To same;
  std::memcpy(&same, &value, sizeof same);
  return same;
}

inline uint32_t reversed(uint32_t word) { return word << 24 | (word & 0xff00) << 8 | (word >> 8 & 0xff00) | word >> 24; }

inline uint32_t wordAt(const uint8_t* in, bool bigEndian) {
  uint32_t word;
  std::memcpy(&word, in, 4);
  return bigEndian ? reversed(word) : word;
}

inline void putWord(uint8_t* out, uint32_t word, bool bigEndian) {
  const uint32_t stored = bigEndian ? reversed(word) : word;
  std::memcpy(out, &stored, 4);
}

inline double ibmValue(uint32_t word) {
  const uint64_t unitBits = uint64_t{word >> 31} << 63 | uint64_t{4 * (word >> 24 & 127) - 280 + 1023} << 52;
  return (word & 0xffffff) * bitsAs<double>(unitBits);
}

// The nearest IBM float, ties to even, to a value within float32's range.
inline uint32_t ibmWord(double value) {
  const uint64_t bits = bitsAs<uint64_t>(value);
  const uint32_t sign = static_cast<uint32_t>(bits >> 63) << 31;
  if (value == 0) return sign;
  const uint32_t exponent = (static_cast<uint32_t>(bits >> 52 & 2047) - 1023 + 260) / 4;
  const double units = bitsAs<double>(bits & INT64_MAX) * bitsAs<double>(uint64_t{280 + 1023 - 4 * exponent} << 52);
  // The sum is rounded to a whole number, which is then in its lowest bits.
  const uint32_t fraction = static_cast<uint32_t>(bitsAs<uint64_t>(units + 0x1p52));
  return sign | (fraction >> 24 ? (exponent + 1) << 24 | 1 << 20 : exponent << 24 | fraction);
}

}  // namespace samples
