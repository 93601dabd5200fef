// Numbers as CSV rows, printed as JavaScript prints them.
#pragma once
#include <napi.h>

namespace csv {

// (out, start, prefix, columns, delimiter): where the rows end.
// Undefined if a number is not one of the usual kind: below 2^31 in size, with at most four decimals.
Napi::Value WriteRows(const Napi::CallbackInfo& info);

}  // namespace csv
