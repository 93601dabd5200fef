// Decoding, converting and measuring 32-bit IBM and IEEE samples, in either byte order, on a little-endian processor.
#pragma once
#include <cstddef>
#include <cstdint>

#if defined(__x86_64__) || defined(_M_X64)
#define SAMPLES_X64 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define SAMPLES_ARM64 1
#endif

namespace samples {

struct Encoding {
  bool ibm;
  bool bigEndian;
};

// Of the finite samples, but for the count of the others.
struct Measures {
  double min, max, sumOfSquares, nonFinite;
};

// `Rounded` says that values may have changed. `Declined` leaves the output undefined: a value does not fit the new
// type, or all have become zero, and the user must hear of that.
enum class Outcome : uint8_t { Declined, Rounded, Exact };

inline Outcome outcomeOf(bool fits, bool exact, bool audible) {
  return !fits ? Outcome::Declined : exact ? Outcome::Exact : audible ? Outcome::Rounded : Outcome::Declined;
}

struct Kernels {
  const char* name;
  // IBM values beyond float32's range saturate, and those below it round.
  void (*decode)(const uint8_t* in, size_t count, Encoding encoding, float* out);
  // Exact for every word: what float32 cannot hold goes through float64.
  void (*measure)(const uint8_t* in, size_t count, Encoding encoding, Measures& into);
  // IBM to IEEE. `in` and `out` must not overlap.
  Outcome (*ibmToIeee)(const uint8_t* in, size_t count, bool fromBigEndian, bool toBigEndian, uint8_t* out);
};

// The reference, which every vector version must match bit for bit.
extern const Kernels kScalar;
// SSE2 on x64, NEON on arm64, otherwise scalar.
extern const Kernels kBaseline;
#ifdef SAMPLES_X64
extern const Kernels kAvx2;
extern const Kernels kAvx512;
#endif

// The kernels that this processor runs, fastest first, by rank; null past the last.
const Kernels* supported(size_t rank);
inline const Kernels& fastest() { return *supported(0); }

enum class Type { Ibm32, Float32, Int32, Int16, Int8 };

struct Format {
  Type type;
  bool bigEndian;
  size_t width() const { return type == Type::Int8 ? 1 : type == Type::Int16 ? 2 : 4; }
};

// From any format to any other, rounding as the script does. `in` and `out` must not overlap.
Outcome convert(const uint8_t* in, size_t count, Format from, Format to, uint8_t* out);
// True only if the values are the same. False says nothing, since zeros and IBM floats have several forms.
bool provedSame(const uint8_t* one, Format oneFormat, const uint8_t* other, Format otherFormat, size_t count);

}  // namespace samples
