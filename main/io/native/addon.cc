// A mapping behind a handle. Electron forbids external buffers, so bytes are copied into arrays that JavaScript owns.
#include <napi.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "arguments.h"
#include "block_reads.h"
#include "csv.h"
#include "header_rows.h"
#include "platform.h"
#include "row_loops.h"
#include "runs.h"
#include "samples.h"

namespace {

using namespace arguments;

// Counted for the whole process, across its threads.
std::atomic<int64_t> liveMappings{0};
std::atomic<int64_t> liveBytes{0};

// Each header is on a page of its own, so asking for it early hides most of the wait.
constexpr size_t kPrefetchRows = 12;

platform::Advice adviceOf(const Napi::Value& value) {
  const uint64_t code = wholeNumber(value);
  if (code > static_cast<uint64_t>(platform::Advice::StartWriting)) throw Napi::RangeError::New(value.Env(), "unknown advice");
  return static_cast<platform::Advice>(code);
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
                        InstanceMethod<&Mapping::Flush>("flush"),
                        InstanceMethod<&Mapping::Copy<false>>("gather"), InstanceMethod<&Mapping::Copy<true>>("scatter"),
                        InstanceMethod<&Mapping::Decode>("decode")});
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

  // (offsets, skip, width, rows, rowStride): `width` bytes at each offset + skip, from or to the start of each row.
  template <bool kWrite>
  void Copy(const Napi::CallbackInfo& info) {
    const Napi::Env env = info.Env();
    requireMapped(env);
    if (kWrite && !writable_) throw Napi::Error::New(env, "the window is read-only");
    const Slices slices = slicesOf(info, 0);
    const double* offsets = slices.offsets.data;
    const size_t count = slices.offsets.length;
    const uint64_t skip = slices.skip, width = slices.width;
    for (size_t i = 0; i < count; i++) requireInside(env, offsets[i], skip, width);
    guard(env, [&] {
      for (size_t i = 0; i < count; i++) {
        if (i + kPrefetchRows < count) {
          const uint8_t* ahead = at(offsets[i + kPrefetchRows], skip);
          for (uint64_t line = 0; line < width && line < 256; line += 64) prefetch(ahead + line);
          prefetch(ahead + width - 1);
        }
        if (kWrite) std::memcpy(at(offsets[i], skip), slices.rows + i * slices.stride, width);
        else std::memcpy(slices.rows + i * slices.stride, at(offsets[i], skip), width);
      }
    });
  }

  // (offset, ibm, little, out)
  void Decode(const Napi::CallbackInfo& info) {
    requireMapped(info.Env());
    const double offset = info[0].As<Napi::Number>().DoubleValue();
    const samples::Encoding encoding = {info[1].As<Napi::Boolean>().Value(), !info[2].As<Napi::Boolean>().Value()};
    const auto out = arrayOf<float>(info[3], napi_float32_array);
    requireInside(info.Env(), offset, 0, 4 * uint64_t{out.length});
    const samples::Kernels& kernels = samples::fastest();
    guard(info.Env(), [&] { kernels.decode(at(offset, 0), out.length, encoding, out.data); });
  }

  uint8_t* base_ = nullptr;
  uint64_t origin_ = 0, start_ = 0, end_ = 0;
  bool writable_ = false;
};

// (fd, offset, length, advice)
void AdviseFile(const Napi::CallbackInfo& info) {
  platform::adviseFile(info[0].As<Napi::Number>().Int32Value(), wholeNumber(info[1]), wholeNumber(info[2]), adviceOf(info[3]));
}

// (bytes)
Napi::Value AdviseMemory(const Napi::CallbackInfo& info) {
  const auto bytes = arrayOf<uint8_t>(info[0], napi_uint8_array);
  const size_t skipped = std::min<size_t>(bytes.length, (0 - reinterpret_cast<uintptr_t>(bytes.data)) % platform::kMapAlignment);
  platform::adviseHugePages(bytes.data + skipped, bytes.length - skipped);
  return Napi::Number::New(info.Env(), static_cast<double>(skipped));
}

// (code)
void ExitNow(const Napi::CallbackInfo& info) { std::_Exit(info[0].As<Napi::Number>().Int32Value()); }

Napi::Value Usage(const Napi::CallbackInfo& info) {
  Napi::Object usage = Napi::Object::New(info.Env());
  usage.Set("windows", static_cast<double>(liveMappings));
  usage.Set("bytes", static_cast<double>(liveBytes));
  return usage;
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("Mapping", Mapping::Define(env));
  exports.Set("adviseFile", Napi::Function::New<AdviseFile>(env));
  exports.Set("readSlices", Napi::Function::New<block_reads::ReadSlices>(env));
  exports.Set("measureTraces", Napi::Function::New<block_reads::MeasureTraces>(env));
  exports.Set("convertRuns", Napi::Function::New<runs::Convert>(env));
  exports.Set("matchRuns", Napi::Function::New<runs::Match>(env));
  exports.Set("writeCsvRows", Napi::Function::New<csv::WriteRows>(env));
  exports.Set("compareHeaders", Napi::Function::New<header_rows::Compare>(env));
  exports.Set("addMeasures", Napi::Function::New<header_rows::AddMeasures>(env));
  exports.Set("decodeIntegers", Napi::Function::New<row_loops::DecodeIntegers>(env));
  exports.Set("fillLinear", Napi::Function::New<row_loops::FillLinear>(env));
  exports.Set("firstOtherWord", Napi::Function::New<row_loops::FirstOtherWord>(env));
  exports.Set("adviseMemory", Napi::Function::New<AdviseMemory>(env));
  exports.Set("exitNow", Napi::Function::New<ExitNow>(env));
  exports.Set("usage", Napi::Function::New<Usage>(env));
  exports.Set("kernels", samples::fastest().name);
  return exports;
}

}  // namespace

NODE_API_MODULE(segysmith, Init)
