#include "row_loops.h"

#include "arguments.h"
#include "integers.h"

namespace row_loops {
namespace {

using namespace arguments;

// (bytes, start, stride): the first of `count` values, each `width` bytes wide.
const uint8_t* columnOf(const Napi::CallbackInfo& info, size_t count, uint64_t width) {
  const auto bytes = arrayOf<uint8_t>(info[0], napi_uint8_array);
  const uint64_t start = wholeNumber(info[1]);
  requireRoom(info.Env(), bytes.length, count, start + width, wholeNumber(info[2]));
  return bytes.data + (count > 0 ? start : 0);
}

template <class T, bool kLittle>
struct Decode {
  static void run(const uint8_t* in, size_t count, size_t stride, double* out) {
    for (size_t row = 0; row < count; row++) out[row] = samples::integerAt<T, !kLittle>(in + row * stride);
  }
};

}  // namespace

void DecodeIntegers(const Napi::CallbackInfo& info) {
  const uint64_t width = wholeNumber(info[3]);
  const auto out = arrayOf<double>(info[6], napi_float64_array);
  const auto decode = samples::columnLoop<Decode>(width, info[4].As<Napi::Boolean>(), info[5].As<Napi::Boolean>());
  if (!decode) throw Napi::RangeError::New(info.Env(), "no such column");
  decode(columnOf(info, out.length, width), out.length, wholeNumber(info[2]), out.data);
}

void FillLinear(const Napi::CallbackInfo& info) {
  const auto out = arrayOf<double>(info[0], napi_float64_array);
  const double first = info[1].As<Napi::Number>(), step = info[2].As<Napi::Number>();
  if (info[3].IsUndefined()) {
    for (size_t row = 0; row < out.length; row++) out.data[row] = first + step * static_cast<double>(static_cast<int64_t>(row));
    return;
  }
  const auto numbers = arrayOf<double>(info[3], napi_float64_array);
  requireRoom(info.Env(), numbers.length, out.length, 1, 1);
  for (size_t row = 0; row < out.length; row++) out.data[row] = first + step * numbers.data[row];
}

Napi::Value FirstOtherWord(const Napi::CallbackInfo& info) {
  const uint64_t stride = wholeNumber(info[2]), to = wholeNumber(info[5]);
  const int32_t word = info[3].As<Napi::Number>().Int32Value();
  const uint8_t* in = columnOf(info, to, 4);
  uint64_t row = wholeNumber(info[4]);
  while (row < to && samples::integerAt<int32_t, true>(in + row * stride) == word) row++;
  return Napi::Number::New(info.Env(), static_cast<double>(row));
}

}  // namespace row_loops
