import type { Overrides } from '../../../shared/format/layout';
import { withDescriptor } from '../../io/positional';
import { findAllTraces, findTracesAround } from '../../segy/find-traces';
import { openSource, readFurtherText, type TextRecord } from '../../segy/open';
import type { Source } from '../../segy/source';
import { tracePlaces } from '../../segy/trace-extent';
import type { Control } from '../../threads/control';

export function open({ path, overrides }: { path: string; overrides: Overrides }): Promise<Source> {
  return openSource(path, overrides);
}

export function findAll(source: Source, control: Control): Promise<Source> {
  return findAllTraces(source, (offset) => control.reached(offset, source.stamp.size));
}

export function findAround({ source, byteOffset }: { source: Source; byteOffset: number }): Promise<Source> {
  return findTracesAround(source, byteOffset);
}

/** Whether some traces are the same ones in two readings of a file. */
export function samePlaces({ sources, traces }: { sources: Source[]; traces: number[] }): boolean {
  return withDescriptor(sources[0].path, 'r', (fd) => {
    const [one, other] = sources.map((source) => tracePlaces(fd, source));
    const inBoth = Math.min(one.traceCount, other.traceCount);
    return traces.every((traceIndex) => traceIndex < inBoth && one.offsetOf(traceIndex) === other.offsetOf(traceIndex));
  });
}

export { measureScanSeconds as scanSeconds } from '../../segy/scan-time';

export function furtherText(source: Source): TextRecord[] {
  return readFurtherText(source);
}
