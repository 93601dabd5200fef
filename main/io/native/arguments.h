// Checks on what JavaScript passes in. Each throws a JavaScript error.
#pragma once
#include <napi.h>

namespace arguments {

constexpr double kLargestOffset = 9007199254740991.0;

inline bool isWhole(double value) {
  return value >= 0 && value <= kLargestOffset && value == static_cast<double>(static_cast<int64_t>(value));
}

inline uint64_t wholeNumber(Napi::Env env, double number) {
  if (!isWhole(number)) throw Napi::RangeError::New(env, "expected a whole number that is not negative");
  return static_cast<uint64_t>(number);
}

inline uint64_t wholeNumber(const Napi::Value& value) { return wholeNumber(value.Env(), value.As<Napi::Number>().DoubleValue()); }

template <class T>
struct Array {
  T* data;
  size_t length;
};

template <class T>
Array<T> arrayOf(const Napi::Value& value, napi_typedarray_type type) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type) {
    throw Napi::TypeError::New(value.Env(), "expected another kind of typed array");
  }
  auto array = value.As<Napi::TypedArrayOf<T>>();
  return {array.Data(), array.ElementLength()};
}

// Requires room in `length` elements for `count` rows of `width`, each `stride` after the last.
inline void requireRoom(Napi::Env env, size_t length, size_t count, uint64_t width, uint64_t stride) {
  if (count == 0 || (width <= length && (stride == 0 || count - 1 <= (length - width) / stride))) return;
  throw Napi::RangeError::New(env, "the array is too short");
}

// `width` bytes at each file offset + `skip`, and a row for each.
struct Slices {
  Array<double> offsets;
  uint64_t skip, width;
  uint8_t* rows;
  uint64_t stride;
};

// (offsets, skip, width, rows, rowStride), from the argument `first` on.
inline Slices slicesOf(const Napi::CallbackInfo& info, size_t first) {
  const auto rows = arrayOf<uint8_t>(info[first + 3], napi_uint8_array);
  Slices slices = {arrayOf<double>(info[first], napi_float64_array), wholeNumber(info[first + 1]), wholeNumber(info[first + 2]),
                   rows.data, wholeNumber(info[first + 4])};
  if (slices.width == 0) slices.offsets.length = 0;
  requireRoom(info.Env(), rows.length, slices.offsets.length, slices.width, slices.stride);
  return slices;
}

}  // namespace arguments
