#include "csv.h"

#include <cmath>
#include <cstring>
#include <vector>

#include "arguments.h"

namespace csv {
namespace {

using namespace arguments;

// "-2147483647.9999" and a delimiter.
constexpr size_t kLongestCell = 17;
constexpr uint32_t kUnits = 10000;

// The four digits of each number below 10,000, with room to copy four bytes from any of them.
struct Quartets {
  char digits[4 * kUnits + 4] = {};
  Quartets() {
    for (uint32_t value = 0; value < kUnits; value++) {
      for (uint32_t at = 4, rest = value; at-- > 0; rest /= 10) digits[4 * value + at] = static_cast<char>('0' + rest % 10);
    }
  }
};

// The last `count` of a number's four digits. It may overwrite three bytes more.
inline char* writeDigits(const Quartets& quartets, char* at, uint32_t value, uint32_t count) {
  std::memcpy(at, quartets.digits + 4 * value + 4 - count, 4);
  return at + count;
}

inline char* writeWhole(const Quartets& quartets, char* at, uint32_t whole) {
  const auto leading = [&](uint32_t value) { return writeDigits(quartets, at, value, 1 + (value >= 10) + (value >= 100) + (value >= 1000)); };
  if (whole < kUnits) return leading(whole);
  const uint32_t upper = whole / kUnits;
  at = upper < kUnits ? leading(upper) : writeDigits(quartets, leading(upper / kUnits), upper % kUnits, 4);
  return writeDigits(quartets, at, whole % kUnits, 4);
}

// Null for a number that is not of the usual kind.
inline char* writeNumber(const Quartets& quartets, char* at, double value) {
  const double size = std::fabs(value);
  if (!(size < 2147483648.0)) return nullptr;
  // The sign is always written, and kept only by stepping past it.
  *at = '-';
  at += value < 0;
  const auto whole = static_cast<uint32_t>(size);
  at = writeWhole(quartets, at, whole);
  if (whole == size) return at;
  const double units = std::round(size * kUnits);
  if (units / kUnits != size) return nullptr;
  *at = '.';
  char* end = writeDigits(quartets, at + 1, static_cast<uint64_t>(units) % kUnits, 4);
  while (end[-1] == '0') end--;
  return end;
}

}  // namespace

Napi::Value WriteRows(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const auto out = arrayOf<uint8_t>(info[0], napi_uint8_array);
  const uint64_t start = wholeNumber(info[1]);
  const auto prefix = arrayOf<uint8_t>(info[2], napi_uint8_array);
  const auto list = info[3].As<Napi::Array>();
  const auto delimiter = static_cast<char>(wholeNumber(info[4]));
  const size_t rows = arrayOf<double>(list.Get(0u), napi_float64_array).length;
  std::vector<const double*> columns;
  for (uint32_t at = 0; at < list.Length(); at++) {
    const auto column = arrayOf<double>(list.Get(at), napi_float64_array);
    requireRoom(env, column.length, rows, 1, 1);
    columns.push_back(column.data);
  }
  const size_t longestRow = prefix.length + columns.size() * kLongestCell;
  requireRoom(env, start < out.length ? out.length - start : 0, rows, longestRow, longestRow);

  static const Quartets quartets;
  char* const first = reinterpret_cast<char*>(out.data);
  char* at = first + start;
  for (size_t row = 0; row < rows; row++) {
    if (prefix.length > 0) std::memcpy(at, prefix.data, prefix.length);
    at += prefix.length;
    for (const double* column : columns) {
      at = writeNumber(quartets, at, column[row]);
      if (!at) return env.Undefined();
      *at++ = delimiter;
    }
    at[-1] = '\n';
  }
  return Napi::Number::New(env, static_cast<double>(at - first));
}

}  // namespace csv
