// What statistics ask of a block of headers.
#pragma once
#include <napi.h>

namespace header_rows {

// (rows, first, varying)
void MarkVarying(const Napi::CallbackInfo& info);
// (rows, rowStride, start, width, little): the lowest and the highest of a signed column 2 or 4 bytes wide.
Napi::Value IntegerEnds(const Napi::CallbackInfo& info);

}  // namespace header_rows
