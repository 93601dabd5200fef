// Scans that want every page. Copying a block into the processor's cache costs less than mapping and unmapping it.
// Both return false if a read fails, the file ends early, or one row is many megabytes long.
#pragma once
#include <napi.h>

namespace block_reads {

// (fd, offsets, skip, width, rows, rowStride)
Napi::Value ReadSlices(const Napi::CallbackInfo& info);
// (fd, offsets, headerBytes, sampleCounts, type, little, headers, measures): a header and four measures a trace.
Napi::Value MeasureTraces(const Napi::CallbackInfo& info);

}  // namespace block_reads
