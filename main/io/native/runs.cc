#include "runs.h"

#include <string>

#include "arguments.h"
#include "samples.h"

namespace runs {
namespace {

using namespace arguments;

samples::Type typeOf(const Napi::Value& type) {
  const std::string name = type.As<Napi::String>().Utf8Value();
  if (name == "ibm32") return samples::Type::Ibm32;
  if (name == "float32") return samples::Type::Float32;
  if (name == "int32") return samples::Type::Int32;
  if (name == "int16") return samples::Type::Int16;
  if (name == "int8") return samples::Type::Int8;
  throw Napi::RangeError::New(type.Env(), "samples of this type are converted in script");
}

struct Runs {
  Runs(const Napi::Value& value, size_t rows) : env(value.Env()) {
    const auto object = value.As<Napi::Object>();
    const auto encoding = object.Get("encoding").As<Napi::Object>();
    format = {typeOf(encoding.Get("type")), !encoding.Get("little").As<Napi::Boolean>().Value()};
    bytes = arrayOf<uint8_t>(object.Get("bytes"), napi_uint8_array);
    starts = arrayOf<double>(object.Get("starts"), napi_float64_array);
    requireRoom(env, starts.length, rows, 1, 1);
  }

  uint8_t* at(size_t row, uint64_t count) const {
    const uint64_t start = wholeNumber(env, starts.data[row]);
    requireRoom(env, bytes.length, 1, start + count * format.width(), 0);
    return bytes.data + start;
  }

  Napi::Env env;
  samples::Format format;
  Array<uint8_t> bytes;
  Array<double> starts;
};

template <class Settle>
void settleRows(const Napi::CallbackInfo& info, Settle settle) {
  const auto counts = arrayOf<uint32_t>(info[2], napi_uint32_array);
  const auto settled = arrayOf<uint8_t>(info[3], napi_uint8_array);
  const Runs first(info[0], counts.length), second(info[1], counts.length);
  requireRoom(info.Env(), settled.length, counts.length, 1, 1);
  for (size_t row = 0; row < counts.length; row++) {
    const size_t count = counts.data[row];
    settled.data[row] = settle(first.at(row, count), first.format, second.at(row, count), second.format, count);
  }
}

}  // namespace

void Convert(const Napi::CallbackInfo& info) {
  settleRows(info, [](const uint8_t* in, samples::Format from, uint8_t* out, samples::Format to, size_t count) {
    return samples::convert(in, count, from, to, out) != samples::Outcome::Declined;
  });
}

void Match(const Napi::CallbackInfo& info) { settleRows(info, samples::provedSame); }

}  // namespace runs
