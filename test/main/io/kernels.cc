// Compares the vector kernels with the scalar ones on every 32-bit word, or on one block in `stride`.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <vector>

#include "../../../main/io/native/samples.h"

int main(int count, char** arguments) {
  const uint64_t stride = count > 1 ? std::strtoull(arguments[1], nullptr, 10) : 1;
  constexpr size_t kBlock = 4096;
  std::vector<const samples::Kernels*> tried;
  while (samples::supported(tried.size())) tried.push_back(samples::supported(tried.size()));
  std::vector<uint8_t> bytes[2] = {std::vector<uint8_t>(4 * kBlock), std::vector<uint8_t>(4 * kBlock)};
  std::vector<float> expected(kBlock), actual(kBlock);
  uint64_t words = 0, failures = 0;

  for (uint64_t first = 0; first < (uint64_t{1} << 32); first += kBlock * stride, words += kBlock) {
    for (size_t i = 0; i < kBlock; i++) {
      const uint32_t word = static_cast<uint32_t>(first + i);
      const uint32_t swapped = __builtin_bswap32(word);
      std::memcpy(&bytes[0][4 * i], &word, 4);
      std::memcpy(&bytes[1][4 * i], &swapped, 4);
    }
    for (const bool ibm : {true, false}) {
      samples::kScalar.decode(bytes[0].data(), kBlock, {ibm, false}, expected.data());
      constexpr double kInfinity = std::numeric_limits<double>::infinity();
      samples::Measures wanted = {kInfinity, -kInfinity, 0, 0};
      const bool measures = first / kBlock % 61 == 0;
      // Lengths that end anywhere in a vector.
      const size_t length = kBlock - first / kBlock % 17;
      if (measures) samples::kScalar.measure(bytes[0].data(), length, {ibm, false}, wanted);
      for (const samples::Kernels* kernels : tried) {
        for (const bool bigEndian : {false, true}) {
          kernels->decode(bytes[bigEndian].data(), kBlock, {ibm, bigEndian}, actual.data());
          failures += std::memcmp(expected.data(), actual.data(), 4 * kBlock) != 0;
          if (!measures) continue;
          samples::Measures got = {kInfinity, -kInfinity, 0, 0};
          kernels->measure(bytes[bigEndian].data(), length, {ibm, bigEndian}, got);
          const double error = got.sumOfSquares - wanted.sumOfSquares, allowed = 1e-12 * wanted.sumOfSquares;
          failures += got.min != wanted.min || got.max != wanted.max || got.nonFinite != wanted.nonFinite || error > allowed || error < -allowed;
        }
      }
    }
  }
  for (const samples::Kernels* kernels : tried) std::printf("%s ", kernels->name);
  std::printf("against scalar: %llu words, %llu blocks differ\n", static_cast<unsigned long long>(words), static_cast<unsigned long long>(failures));
  return failures != 0;
}
