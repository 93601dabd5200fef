import { execFileSync } from 'node:child_process';

const SCRIPT = `
import json, sys, segyio, segyio.su
path, endian, names = sys.argv[1:]
opener = segyio.su.open if path.endswith(".su") else segyio.open
with opener(path, ignore_geometry=True, endian=endian) as f:
    print(json.dumps({
        "headers": [[int(header[getattr(segyio.su, name)]) for name in names.split(",")] for header in f.header],
        "samples": [trace.tolist() for trace in f.trace],
        "times": f.samples.tolist(),
    }))
`;

/** A file as Debian's segyio reads it. */
export function readWithSegyio(file, fields, byteOrder = 'big') {
  const printed = execFileSync('/usr/bin/python3', ['-c', SCRIPT, file, byteOrder, fields], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return JSON.parse(printed.replace(/NaN|-?Infinity/g, 'null'));
}
