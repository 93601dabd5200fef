#include "header_rows.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "arguments.h"
#include "integers.h"

namespace header_rows {
namespace {

using namespace arguments;

template <class T, bool kLittle>
std::pair<double, double> endsOf(const uint8_t* at, size_t count, size_t stride) {
  T low = std::numeric_limits<T>::max(), high = std::numeric_limits<T>::min();
  for (size_t row = 0; row < count; row++, at += stride) {
    const T value = samples::integerAt<T, !kLittle>(at);
    low = std::min(low, value);
    high = std::max(high, value);
  }
  return {low, high};
}

}  // namespace

void MarkVarying(const Napi::CallbackInfo& info) {
  const auto rows = arrayOf<uint8_t>(info[0], napi_uint8_array);
  const auto first = arrayOf<uint8_t>(info[1], napi_uint8_array);
  const auto varying = arrayOf<uint8_t>(info[2], napi_uint8_array);
  const size_t stride = varying.length;
  requireRoom(info.Env(), first.length, 1, stride, stride);
  for (size_t start = 0; stride > 0 && start + stride <= rows.length; start += stride) {
    for (size_t i = 0; i < stride; i++) varying.data[i] |= rows.data[start + i] ^ first.data[i];
  }
  for (size_t i = 0; i < stride; i++) varying.data[i] = varying.data[i] != 0;
}

Napi::Value IntegerEnds(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const auto rows = arrayOf<uint8_t>(info[0], napi_uint8_array);
  const uint64_t stride = wholeNumber(info[1]), start = wholeNumber(info[2]), width = wholeNumber(info[3]);
  const bool little = info[4].As<Napi::Boolean>().Value();
  if ((width != 2 && width != 4) || start + width > stride || stride > rows.length) throw Napi::RangeError::New(env, "no such column");
  const auto find = width == 2 ? (little ? endsOf<int16_t, true> : endsOf<int16_t, false>)
                               : (little ? endsOf<int32_t, true> : endsOf<int32_t, false>);
  const auto [low, high] = find(rows.data + start, rows.length / stride, stride);
  Napi::Array ends = Napi::Array::New(env, 2);
  ends.Set(0u, low);
  ends.Set(1u, high);
  return ends;
}

}  // namespace header_rows
