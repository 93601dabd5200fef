// Compares the vector kernels with the scalar ones on every 32-bit word, or on one block in `stride`.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <random>
#include <vector>

#include "../../../main/io/native/samples.h"

namespace {

constexpr size_t kBlock = 4096;
constexpr double kInfinity = std::numeric_limits<double>::infinity();
std::vector<const samples::Kernels*> tried;
// The same words, little-endian and big-endian.
uint32_t words[2][kBlock];

void setWord(size_t at, uint32_t word) {
  words[0][at] = word;
  words[1][at] = __builtin_bswap32(word);
}

const uint8_t* bytes(bool bigEndian) { return reinterpret_cast<const uint8_t*>(words[bigEndian]); }

uint64_t decodeFailures(bool ibm) {
  static float expected[kBlock], actual[kBlock];
  uint64_t failures = 0;
  samples::kScalar.decode(bytes(false), kBlock, {ibm, false}, expected);
  for (const samples::Kernels* kernels : tried) {
    for (const bool bigEndian : {false, true}) {
      kernels->decode(bytes(bigEndian), kBlock, {ibm, bigEndian}, actual);
      failures += std::memcmp(expected, actual, sizeof actual) != 0;
    }
  }
  return failures;
}

// What a declined run leaves in the output does not matter.
uint64_t convertFailures(size_t length) {
  static uint8_t expected[2][4 * kBlock], actual[4 * kBlock + 1];
  uint64_t failures = 0;
  const samples::Outcome wanted = samples::kScalar.ibmToIeee(bytes(false), length, false, false, expected[0]);
  for (size_t at = 0; at < 4 * length; at += 4) {
    uint32_t word;
    std::memcpy(&word, expected[0] + at, 4);
    word = __builtin_bswap32(word);
    std::memcpy(expected[1] + at, &word, 4);
  }
  for (const samples::Kernels* kernels : tried) {
    for (const bool fromBig : {false, true}) {
      for (const bool toBig : {false, true}) {
        actual[4 * length] = 0x5a;
        const samples::Outcome got = kernels->ibmToIeee(bytes(fromBig), length, fromBig, toBig, actual);
        const bool sameBytes = got == samples::Outcome::Declined || std::memcmp(expected[toBig], actual, 4 * length) == 0;
        failures += got != wanted || !sameBytes || actual[4 * length] != 0x5a;
      }
    }
  }
  return failures;
}

uint64_t measureFailures(bool ibm, size_t length) {
  uint64_t failures = 0;
  samples::Measures wanted = {kInfinity, -kInfinity, 0, 0};
  samples::kScalar.measure(bytes(false), length, {ibm, false}, wanted);
  for (const samples::Kernels* kernels : tried) {
    for (const bool bigEndian : {false, true}) {
      samples::Measures got = {kInfinity, -kInfinity, 0, 0};
      kernels->measure(bytes(bigEndian), length, {ibm, bigEndian}, got);
      const double error = got.sumOfSquares - wanted.sumOfSquares, allowed = 1e-12 * wanted.sumOfSquares;
      failures += got.min != wanted.min || got.max != wanted.max || got.nonFinite != wanted.nonFinite || !(error <= allowed && error >= -allowed);
    }
  }
  return failures;
}

// Traces of every short length: dead, of one sign or of both, with one word of any kind somewhere in them.
uint64_t mixedFailures() {
  std::mt19937 random(1);
  uint64_t failures = 0;
  for (int round = 0; round < 100000; round++) {
    const size_t length = 1 + random() % 70;
    const uint32_t kept[] = {0, 0x03ffffff, 0x83ffffff};
    const uint32_t mask = kept[round % 3], exponent = mask ? random() % 128 << 24 : 0;
    for (size_t at = 0; at < length; at++) setWord(at, (random() & mask) ^ exponent);
    setWord(random() % length, random());
    for (const bool ibm : {true, false}) failures += measureFailures(ibm, length);
    failures += convertFailures(length);
  }
  return failures;
}

}  // namespace

int main(int count, char** arguments) {
  const uint64_t stride = count > 1 ? std::strtoull(arguments[1], nullptr, 10) : 1;
  while (samples::supported(tried.size())) tried.push_back(samples::supported(tried.size()));
  uint64_t compared = 0, failures = mixedFailures();
  for (uint64_t first = 0; first < (uint64_t{1} << 32); first += kBlock * stride, compared += kBlock) {
    for (size_t at = 0; at < kBlock; at++) setWord(at, static_cast<uint32_t>(first + at));
    failures += convertFailures(kBlock);
    for (const bool ibm : {true, false}) {
      failures += decodeFailures(ibm);
      if (first / kBlock % 61 == 0) failures += measureFailures(ibm, kBlock);
    }
  }
  for (const samples::Kernels* kernels : tried) std::printf("%s ", kernels->name);
  std::printf("against scalar: %llu words, %llu blocks differ\n", static_cast<unsigned long long>(compared), static_cast<unsigned long long>(failures));
  return failures != 0;
}
