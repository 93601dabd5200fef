#include "block_reads.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <new>
#include <string>
#include <vector>

#include "arguments.h"
#include "integers.h"
#include "platform.h"
#include "samples.h"

namespace block_reads {
namespace {

using namespace arguments;

// Small enough to stay in a core's own cache.
constexpr uint64_t kBlockBytes = 512 << 10;
// Smaller, since every byte is read again and whole headers pile up beside it.
constexpr uint64_t kMeasuredBlockBytes = 384 << 10;
// Reading through a gap this long costs about as much as one more call.
constexpr uint64_t kGapBytes = 20 << 10;
// The buffer lasts as long as its thread.
constexpr uint64_t kLongestRowBytes = 16 << 20;
constexpr size_t kCacheLine = 64;

struct Range {
  uint64_t start, end;
};

// Calls `use(row, bytes)` for each row in turn. Rows that lie close together, in any order, share a read.
template <class RangeOf, class Use>
bool forEachRow(int fd, uint64_t blockBytes, size_t count, RangeOf rangeOf, Use use) {
  thread_local std::vector<uint8_t> buffer;
  for (size_t from = 0, to; from < count; from = to) {
    Range block = rangeOf(from);
    for (to = from + 1; to < count; to++) {
      const Range row = rangeOf(to);
      const Range joined = {std::min(block.start, row.start), std::max(block.end, row.end)};
      if (joined.end - joined.start > blockBytes || row.start > block.end + kGapBytes || row.end + kGapBytes < block.start) break;
      block = joined;
    }
    const size_t length = block.end - block.start;
    if (length > kLongestRowBytes) return false;
    if (buffer.size() < length + kCacheLine) buffer.resize(std::max<size_t>(length, blockBytes) + kCacheLine);
    // The copy is quickest when both its ends are equally far into a cache line.
    uint8_t* bytes = buffer.data() + (block.start - reinterpret_cast<uintptr_t>(buffer.data())) % kCacheLine;
    if (!platform::read(fd, block.start, length, bytes)) return false;
    for (size_t row = from; row < to; row++) use(row, bytes + (rangeOf(row).start - block.start));
  }
  return true;
}

struct Format {
  size_t sampleBytes;
  samples::Encoding encoding;
  decltype(samples::Kernels::measure) measure;
};

Format formatOf(const Napi::Value& type, bool little) {
  const std::string name = type.As<Napi::String>().Utf8Value();
  const samples::Encoding encoding = {name == "ibm32", !little};
  if (name == "ibm32" || name == "float32") return {4, encoding, samples::fastest().measure};
  if (name == "int32") return {4, encoding, samples::measureIntegers<int32_t>};
  if (name == "int16") return {2, encoding, samples::measureIntegers<int16_t>};
  if (name == "int8") return {1, encoding, samples::measureIntegers<int8_t>};
  throw Napi::RangeError::New(type.Env(), "samples of this type are measured in script");
}

}  // namespace

Napi::Value ReadSlices(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const Slices slices = slicesOf(info, 1);
  const auto rangeOf = [&](size_t row) {
    const uint64_t start = wholeNumber(env, slices.offsets.data[row]) + slices.skip;
    return Range{start, start + slices.width};
  };
  const auto copy = [&](size_t row, const uint8_t* bytes) { std::memcpy(slices.rows + row * slices.stride, bytes, slices.width); };
  return Napi::Boolean::New(env, forEachRow(info[0].As<Napi::Number>().Int32Value(), kBlockBytes, slices.offsets.length, rangeOf, copy));
}

Napi::Value MeasureTraces(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const auto offsets = arrayOf<double>(info[1], napi_float64_array);
  const uint64_t headerBytes = wholeNumber(info[2]);
  const auto counts = arrayOf<uint32_t>(info[3], napi_uint32_array);
  const Format format = formatOf(info[4], info[5].As<Napi::Boolean>().Value());
  const auto headers = arrayOf<uint8_t>(info[6], napi_uint8_array);
  const auto out = arrayOf<double>(info[7], napi_float64_array);
  requireRoom(env, counts.length, offsets.length, 1, 1);
  requireRoom(env, headers.length, offsets.length, headerBytes, headerBytes);
  requireRoom(env, out.length, offsets.length, 4, 4);
  const auto rangeOf = [&](size_t row) {
    const uint64_t start = wholeNumber(env, offsets.data[row]);
    return Range{start, start + headerBytes + format.sampleBytes * uint64_t{counts.data[row]}};
  };
  const auto measure = [&](size_t row, const uint8_t* bytes) {
    constexpr double kInfinity = std::numeric_limits<double>::infinity();
    std::memcpy(headers.data + row * headerBytes, bytes, headerBytes);
    // Made in its place: copying it there would wait for the kernel's last result.
    auto* measures = new (out.data + 4 * row) samples::Measures{kInfinity, -kInfinity, 0, 0};
    format.measure(bytes + headerBytes, counts.data[row], format.encoding, *measures);
  };
  return Napi::Boolean::New(env, forEachRow(info[0].As<Napi::Number>().Int32Value(), kMeasuredBlockBytes, offsets.length, rangeOf, measure));
}

}  // namespace block_reads
