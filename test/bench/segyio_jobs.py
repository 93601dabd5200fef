"""The benchmark's jobs, as a segyio user would write them. Prints what it found as JSON."""
import json
import os
import shutil
import sys
import time

import numpy
import segyio

FIELDS = [9, 13, 21, 37, 73, 81]
BLOCK = 5000
job, path, *rest = sys.argv[1:]
found = {}

with segyio.open(path, "r+" if job == "set" else "r", ignore_geometry=True) as file:
    file.mmap()
    if job == "csv":
        started = time.perf_counter()
        columns = [numpy.arange(1, file.tracecount + 1)] + [file.attributes(field)[:] for field in FIELDS]
        found["readSeconds"] = time.perf_counter() - started
        numpy.savetxt(rest[0], numpy.column_stack(columns), "%d", ",", header="trace,fldr,tracf,cdp,offset,sx,gx", comments="")
        found["writeSeconds"] = time.perf_counter() - started - found["readSeconds"]
    elif job == "decode":
        for first in range(0, file.tracecount, BLOCK):
            file.trace.raw[first:first + BLOCK]
    elif job == "stats":
        low, high, squares, count = numpy.inf, -numpy.inf, 0.0, 0
        for first in range(0, file.tracecount, BLOCK):
            block = file.trace.raw[first:first + BLOCK].astype(numpy.float64)
            low, high = min(low, block.min()), max(high, block.max())
            squares += numpy.einsum("ij,ij->", block, block)
            count += block.size
        found = {"min": low, "max": high, "rms": (squares / count) ** 0.5}
    elif job == "set":
        for index in range(file.tracecount):
            file.header[index] = {segyio.su.gstat: int(rest[0])}
        file.flush()
        os.fsync(os.open(path, os.O_RDWR))
    elif job == "convert":
        shutil.copyfile(path, rest[0])
        with segyio.open(rest[0], "r+", ignore_geometry=True) as copy:
            copy.bin[segyio.BinField.Format] = 5
        with segyio.open(rest[0], "r+", ignore_geometry=True) as copy:
            copy.mmap()
            for first in range(0, file.tracecount, BLOCK):
                copy.trace[first:first + BLOCK] = file.trace.raw[first:first + BLOCK]
        os.fsync(os.open(rest[0], os.O_RDWR))
    elif job == "gstat":
        found = numpy.unique(file.attributes(segyio.su.gstat)[:]).tolist()

print(json.dumps(found))
