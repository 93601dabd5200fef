// Runs of samples in memory, each given as { bytes, starts, encoding: { type, little } }.
// Both set a row of `settled` to 1 where they have done the work, and to 0 where the script must.
#pragma once
#include <napi.h>

namespace runs {

// (from, to, counts, settled)
void Convert(const Napi::CallbackInfo& info);
// (one, other, counts, settled)
void Match(const Napi::CallbackInfo& info);

}  // namespace runs
