#include "csv.h"

#include <charconv>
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

// Null for a number that is not of the usual kind.
inline char* writeNumber(char* at, double value) {
  const double size = std::fabs(value);
  if (!(size < 2147483648.0)) return nullptr;
  // The sign is always written, and kept only by stepping past it.
  *at = '-';
  at += value < 0;
  const auto whole = static_cast<uint32_t>(size);
  at = std::to_chars(at, at + 10, whole).ptr;
  if (whole == size) return at;
  const double units = std::round(size * kUnits);
  if (units / kUnits != size) return nullptr;
  // A leading 1 keeps the decimals' zeros, and then makes way for the point.
  char* end = std::to_chars(at, at + 5, kUnits + static_cast<uint64_t>(units) % kUnits).ptr;
  *at = '.';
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

  char* const first = reinterpret_cast<char*>(out.data);
  char* at = first + start;
  for (size_t row = 0; row < rows; row++) {
    if (prefix.length > 0) std::memcpy(at, prefix.data, prefix.length);
    at += prefix.length;
    for (const double* column : columns) {
      at = writeNumber(at, column[row]);
      if (!at) return env.Undefined();
      *at++ = delimiter;
    }
    at[-1] = '\n';
  }
  return Napi::Number::New(env, static_cast<double>(at - first));
}

}  // namespace csv
