#include "header_rows.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <vector>

#include "arguments.h"
#include "integers.h"

namespace header_rows {
namespace {

using namespace arguments;

// This many headers stay in a core's nearest cache while each of their columns is read.
constexpr size_t kTileRows = 128;

// Lowers `ends[0]` and raises `ends[1]` to take in a column's values.
template <class T, bool kLittle>
struct Widen {
  static void run(const uint8_t* at, size_t count, size_t stride, double* ends) {
    T low = std::numeric_limits<T>::max(), high = std::numeric_limits<T>::min();
    for (size_t row = 0; row < count; row++, at += stride) {
      const T value = samples::integerAt<T, !kLittle>(at);
      low = std::min(low, value);
      high = std::max(high, value);
    }
    ends[0] = std::min<double>(ends[0], low);
    ends[1] = std::max<double>(ends[1], high);
  }
};

// The bits of a strip of bytes at which some row differs from `model`. The strip is narrow enough to stay in registers.
template <class Word, size_t kWords>
void findDifferingStrip(const uint8_t* rows, size_t count, size_t stride, const uint8_t* model, uint8_t* out) {
  Word usual[kWords], bits[kWords] = {};
  std::memcpy(usual, model, sizeof usual);
  for (size_t row = 0; row < count; row++) {
    for (size_t at = 0; at < kWords; at++) {
      Word word;
      std::memcpy(&word, rows + row * stride + at * sizeof word, sizeof word);
      bits[at] |= word ^ usual[at];
    }
  }
  std::memcpy(out, bits, sizeof bits);
}

void findDiffering(const uint8_t* rows, size_t count, size_t stride, const uint8_t* model, uint8_t* out) {
  // A third of a header.
  constexpr size_t kStripBytes = 80;
  size_t at = 0;
  for (; at + kStripBytes <= stride; at += kStripBytes)
    findDifferingStrip<uint32_t, kStripBytes / 4>(rows + at, count, stride, model + at, out + at);
  for (; at < stride; at++) findDifferingStrip<uint8_t, 1>(rows + at, count, stride, model + at, out + at);
}

struct Column {
  size_t start, width;
  samples::ColumnLoop widen;
};

// Four numbers each: the start, the width, whether it is signed, and whether it is little-endian.
std::vector<Column> columnsOf(const Napi::Value& value, size_t stride) {
  const auto numbers = arrayOf<uint32_t>(value, napi_uint32_array);
  std::vector<Column> columns;
  for (size_t at = 0; at + 4 <= numbers.length; at += 4) {
    const size_t start = numbers.data[at], width = numbers.data[at + 1];
    const auto widen = samples::columnLoop<Widen>(width, numbers.data[at + 2], numbers.data[at + 3]);
    if (!widen || start + width > stride) throw Napi::RangeError::New(value.Env(), "no such column");
    columns.push_back({start, width, widen});
  }
  return columns;
}

}  // namespace

void Compare(const Napi::CallbackInfo& info) {
  const auto rows = arrayOf<uint8_t>(info[0], napi_uint8_array);
  const auto first = arrayOf<uint8_t>(info[1], napi_uint8_array);
  const auto varying = arrayOf<uint8_t>(info[2], napi_uint8_array);
  const auto ends = arrayOf<double>(info[4], napi_float64_array);
  const size_t stride = varying.length, count = stride == 0 ? 0 : rows.length / stride;
  const auto columns = columnsOf(info[3], stride);
  requireRoom(info.Env(), first.length, 1, stride, stride);
  requireRoom(info.Env(), ends.length, columns.size(), 2, 2);
  std::vector<uint8_t> differing(stride);
  for (size_t from = 0; from < count; from += kTileRows) {
    const uint8_t* tile = rows.data + from * stride;
    const size_t tileRows = std::min(kTileRows, count - from);
    findDiffering(tile, tileRows, stride, rows.data, differing.data());
    for (size_t i = 0; i < stride; i++) varying.data[i] |= (differing[i] | (rows.data[i] ^ first.data[i])) != 0;
    for (size_t at = 0; at < columns.size(); at++) {
      const auto [start, width, widen] = columns[at];
      // A column is 2 or 4 bytes wide. One that is as in the very first row needs that row alone.
      const uint8_t* bits = differing.data() + start;
      if (bits[0] | bits[1] | bits[width - 2] | bits[width - 1]) widen(tile + start, tileRows, stride, ends.data + 2 * at);
      else if (from == 0) widen(tile + start, 1, stride, ends.data + 2 * at);
    }
  }
}

void AddMeasures(const Napi::CallbackInfo& info) {
  const auto measures = arrayOf<double>(info[0], napi_float64_array);
  const auto counts = arrayOf<uint32_t>(info[1], napi_uint32_array);
  const auto totals = arrayOf<double>(info[2], napi_float64_array);
  requireRoom(info.Env(), measures.length, counts.length, 4, 4);
  requireRoom(info.Env(), totals.length, 1, 5, 5);
  double sums[5];
  std::copy_n(totals.data, 5, sums);
  for (size_t row = 0; row < counts.length; row++) {
    const double* one = measures.data + 4 * row;
    sums[0] = std::min(sums[0], one[0]);
    sums[1] = std::max(sums[1], one[1]);
    sums[2] += one[2];
    sums[3] += one[3];
    sums[4] += counts.data[row];
  }
  std::copy_n(sums, 5, totals.data);
}

}  // namespace header_rows
