// Decoding and measuring 32-bit IBM and IEEE samples, in either byte order, on a little-endian processor.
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

struct Kernels {
  const char* name;
  // IBM values beyond float32's range saturate, and those below it round.
  void (*decode)(const uint8_t* in, size_t count, Encoding encoding, float* out);
  // Exact for every word: what float32 cannot hold goes through float64.
  void (*measure)(const uint8_t* in, size_t count, Encoding encoding, Measures& into);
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

}  // namespace samples
