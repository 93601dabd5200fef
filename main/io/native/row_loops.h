// As shared/row-loops.ts describes them.
#pragma once
#include <napi.h>

namespace row_loops {

void DecodeIntegers(const Napi::CallbackInfo& info);
void FillLinear(const Napi::CallbackInfo& info);
Napi::Value FirstOtherWord(const Napi::CallbackInfo& info);

}  // namespace row_loops
