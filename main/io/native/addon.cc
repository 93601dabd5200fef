// A mapping behind a handle. Electron forbids external buffers, so bytes are copied into arrays that JavaScript owns.
#include <napi.h>

#include <atomic>
#include <cmath>
#include <cstring>
#include <limits>
#include <system_error>

#include "platform.h"
#include "samples.h"

namespace {

// Counted for the whole process, across its threads.
std::atomic<int64_t> liveMappings{0};
std::atomic<int64_t> liveBytes{0};

constexpr double kLargestOffset = 9007199254740991.0;
// Each header is on a page of its own, so asking for it early hides most of the wait.
constexpr size_t kPrefetchRows = 12;

bool isWhole(double value) { return value >= 0 && value <= kLargestOffset && value == static_cast<double>(static_cast<int64_t>(value)); }

uint64_t wholeNumber(const Napi::Value& value) {
  const double number = value.As<Napi::Number>().DoubleValue();
  if (!isWhole(number)) throw Napi::RangeError::New(value.Env(), "expected a whole number that is not negative");
  return static_cast<uint64_t>(number);
}

template <class T>
Napi::TypedArrayOf<T> arrayOf(const Napi::Value& value, napi_typedarray_type type) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type) {
    throw Napi::TypeError::New(value.Env(), "expected another kind of typed array");
  }
  return value.As<Napi::TypedArrayOf<T>>();
}

platform::Advice adviceOf(const Napi::Value& value) {
  const uint64_t code = wholeNumber(value);
  if (code > static_cast<uint64_t>(platform::Advice::StartWriting)) throw Napi::RangeError::New(value.Env(), "unknown advice");
  return static_cast<platform::Advice>(code);
}

samples::Encoding encodingOf(const Napi::Value& ibm, const Napi::Value& little) {
  return {ibm.As<Napi::Boolean>().Value(), !little.As<Napi::Boolean>().Value()};
}

inline void prefetch([[maybe_unused]] const uint8_t* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

// Every offset that crosses this interface is an offset in the file.
class Mapping : public Napi::ObjectWrap<Mapping> {
 public:
  static Napi::Function Define(Napi::Env env) {
    return DefineClass(env, "Mapping",
                       {InstanceMethod<&Mapping::Unmap>("unmap"), InstanceMethod<&Mapping::Advise>("advise"),
                        InstanceMethod<&Mapping::Flush>("flush"), InstanceMethod<&Mapping::IsCached>("isCached"),
                        InstanceMethod<&Mapping::Copy<false>>("gather"), InstanceMethod<&Mapping::Copy<true>>("scatter"),
                        InstanceMethod<&Mapping::Decode>("decode"), InstanceMethod<&Mapping::Measure>("measure")});
  }

  // (fd, offset, length, writable)
  explicit Mapping(const Napi::CallbackInfo& info) : Napi::ObjectWrap<Mapping>(info) {
    start_ = wholeNumber(info[1]);
    end_ = start_ + wholeNumber(info[2]);
    origin_ = start_ - start_ % platform::kMapAlignment;
    writable_ = info[3].As<Napi::Boolean>().Value();
    try {
      base_ = platform::map(info[0].As<Napi::Number>().Int32Value(), origin_, end_ - origin_, writable_);
    } catch (const std::system_error& error) {
      throw Napi::Error::New(info.Env(), error.what());
    }
    liveMappings++;
    liveBytes += end_ - start_;
  }

  // Only reached with a live mapping when its thread dies.
  ~Mapping() override { release(); }

 private:
  void release() {
    if (!base_) return;
    platform::unmap(base_, end_ - origin_);
    base_ = nullptr;
    liveMappings--;
    liveBytes -= end_ - start_;
  }

  void requireMapped(Napi::Env env) const {
    if (!base_) throw Napi::Error::New(env, "the window has been unmapped");
  }

  void requireInside(Napi::Env env, double offset, uint64_t skip, uint64_t length) const {
    const uint64_t first = isWhole(offset) ? static_cast<uint64_t>(offset) + skip : UINT64_MAX;
    if (first < start_ || first > end_ || length > end_ - first) throw Napi::RangeError::New(env, "outside the mapped window");
  }

  uint8_t* at(double offset, uint64_t skip) const { return base_ + (static_cast<uint64_t>(offset) + skip - origin_); }

  template <class Work>
  static void guard(Napi::Env env, Work work) {
    if (platform::guarded([](void* context) { (*static_cast<Work*>(context))(); }, &work)) return;
    Napi::Error error = Napi::Error::New(env, "a mapped page could not be reached");
    error.Set("code", "EPAGEFAULT");
    throw error;
  }

  void Unmap(const Napi::CallbackInfo&) { release(); }

  void Advise(const Napi::CallbackInfo& info) {
    requireMapped(info.Env());
    platform::adviseMapping(base_, end_ - origin_, adviceOf(info[0]));
  }

  void Flush(const Napi::CallbackInfo& info) {
    requireMapped(info.Env());
    try {
      platform::flush(base_, end_ - origin_);
    } catch (const std::system_error& error) {
      throw Napi::Error::New(info.Env(), error.what());
    }
  }

  Napi::Value IsCached(const Napi::CallbackInfo& info) {
    requireMapped(info.Env());
    const double offset = info[0].As<Napi::Number>().DoubleValue();
    requireInside(info.Env(), offset, 0, 1);
    return Napi::Boolean::New(info.Env(), platform::isCached(at(offset, 0)));
  }

  // (offsets, skip, width, rows, rowStride): `width` bytes at each offset + skip, from or to the start of each row.
  template <bool kWrite>
  void Copy(const Napi::CallbackInfo& info) {
    const Napi::Env env = info.Env();
    requireMapped(env);
    if (kWrite && !writable_) throw Napi::Error::New(env, "the window is read-only");
    auto offsetArray = arrayOf<double>(info[0], napi_float64_array);
    auto rowArray = arrayOf<uint8_t>(info[3], napi_uint8_array);
    const uint64_t skip = wholeNumber(info[1]), width = wholeNumber(info[2]), stride = wholeNumber(info[4]);
    const size_t count = offsetArray.ElementLength(), room = rowArray.ElementLength();
    if (count == 0 || width == 0) return;
    if (width > room || (stride != 0 && count - 1 > (room - width) / stride)) throw Napi::RangeError::New(env, "the array is too short");
    const double* offsets = offsetArray.Data();
    uint8_t* rows = rowArray.Data();
    for (size_t i = 0; i < count; i++) requireInside(env, offsets[i], skip, width);
    guard(env, [&] {
      for (size_t i = 0; i < count; i++) {
        if (i + kPrefetchRows < count) {
          const uint8_t* ahead = at(offsets[i + kPrefetchRows], skip);
          for (uint64_t line = 0; line < width && line < 256; line += 64) prefetch(ahead + line);
          prefetch(ahead + width - 1);
        }
        if (kWrite) std::memcpy(at(offsets[i], skip), rows + i * stride, width);
        else std::memcpy(rows + i * stride, at(offsets[i], skip), width);
      }
    });
  }

  // (offset, ibm, little, out)
  void Decode(const Napi::CallbackInfo& info) {
    requireMapped(info.Env());
    const double offset = info[0].As<Napi::Number>().DoubleValue();
    const samples::Encoding encoding = encodingOf(info[1], info[2]);
    auto outArray = arrayOf<float>(info[3], napi_float32_array);
    const size_t count = outArray.ElementLength();
    float* out = outArray.Data();
    requireInside(info.Env(), offset, 0, 4 * uint64_t{count});
    const samples::Kernels& kernels = samples::fastest();
    guard(info.Env(), [&] { kernels.decode(at(offset, 0), count, encoding, out); });
  }

  // (offsets, skip, sampleCounts, ibm, little, out): four measures a trace.
  void Measure(const Napi::CallbackInfo& info) {
    const Napi::Env env = info.Env();
    requireMapped(env);
    auto offsetArray = arrayOf<double>(info[0], napi_float64_array);
    auto countArray = arrayOf<uint32_t>(info[2], napi_uint32_array);
    auto outArray = arrayOf<double>(info[5], napi_float64_array);
    const uint64_t skip = wholeNumber(info[1]);
    const samples::Encoding encoding = encodingOf(info[3], info[4]);
    const size_t traces = offsetArray.ElementLength();
    if (countArray.ElementLength() < traces || outArray.ElementLength() / 4 < traces) throw Napi::RangeError::New(env, "the array is too short");
    const double* offsets = offsetArray.Data();
    const uint32_t* counts = countArray.Data();
    double* out = outArray.Data();
    for (size_t i = 0; i < traces; i++) requireInside(env, offsets[i], skip, 4 * uint64_t{counts[i]});
    const samples::Kernels& kernels = samples::fastest();
    constexpr double kInfinity = std::numeric_limits<double>::infinity();
    guard(env, [&] {
      for (size_t i = 0; i < traces; i++) {
        samples::Measures measures = {kInfinity, -kInfinity, 0, 0};
        kernels.measure(at(offsets[i], skip), counts[i], encoding, measures);
        std::memcpy(out + 4 * i, &measures, sizeof measures);
      }
    });
  }

  uint8_t* base_ = nullptr;
  uint64_t origin_ = 0, start_ = 0, end_ = 0;
  bool writable_ = false;
};

// (fd, offset, length, advice)
void AdviseFile(const Napi::CallbackInfo& info) {
  platform::adviseFile(info[0].As<Napi::Number>().Int32Value(), wholeNumber(info[1]), wholeNumber(info[2]), adviceOf(info[3]));
}

// (rows, varying)
void MarkVarying(const Napi::CallbackInfo& info) {
  auto rowArray = arrayOf<uint8_t>(info[0], napi_uint8_array);
  auto varyingArray = arrayOf<uint8_t>(info[1], napi_uint8_array);
  const size_t length = rowArray.ElementLength(), stride = varyingArray.ElementLength();
  const uint8_t* __restrict rows = rowArray.Data();
  uint8_t* __restrict varying = varyingArray.Data();
  for (size_t start = stride; stride > 0 && start + stride <= length; start += stride) {
    for (size_t i = 0; i < stride; i++) varying[i] |= rows[start + i] ^ rows[i];
  }
}

Napi::Value Usage(const Napi::CallbackInfo& info) {
  Napi::Object usage = Napi::Object::New(info.Env());
  usage.Set("windows", static_cast<double>(liveMappings));
  usage.Set("bytes", static_cast<double>(liveBytes));
  return usage;
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("Mapping", Mapping::Define(env));
  exports.Set("adviseFile", Napi::Function::New<AdviseFile>(env));
  exports.Set("markVarying", Napi::Function::New<MarkVarying>(env));
  exports.Set("usage", Napi::Function::New<Usage>(env));
  exports.Set("kernels", samples::fastest().name);
  return exports;
}

}  // namespace

NODE_API_MODULE(segysmith, Init)
