// What statistics ask of a block of traces.
#pragma once
#include <napi.h>

namespace header_rows {

// (rows, first, varying, columns, ends)
void Compare(const Napi::CallbackInfo& info);
// (measures, sampleCounts, totals)
void AddMeasures(const Napi::CallbackInfo& info);

}  // namespace header_rows
