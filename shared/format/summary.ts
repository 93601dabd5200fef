import { counted, formatBytes, formatCount } from '../wording';
import { axisOf, formatOnAxis } from './axis';
import { CONTAINER_NAMES, TRACE_HEADER_BYTES, type Layout } from './layout';
import { sampleFormat } from './samples';

const BACKENDS = { mapped: 'mapped windows', read: 'positional reads (no memory mapping)' };

export function describeInterval(layout: Layout): string {
  const varies = layout.ownIntervals && layout.probed.intervalsUs.length > 1;
  return `${formatOnAxis(layout.sampleIntervalUs / 1000, axisOf(layout), 12)}${varies ? ', varying' : ''}`;
}

export function describeSuggestion(interval: string): string {
  return `--interval ${interval}, as the text header speaks of ${interval.endsWith('ps') ? 'radar' : 'depth'}`;
}

/** A layout in words, as `info` and the window both show it. */
export function summaryRows(
  layout: Layout,
  fileBytes: number,
  backend?: 'mapped' | 'read',
): [label: string, value: string][] {
  const { container, samplesPerTrace, sampleIntervalUs, byteOrder, sampleByteOrder, suggestedInterval } = layout;
  const extensions = layout.headerBytes / TRACE_HEADER_BYTES - 1;
  const rows: [string, string | false][] = [
    ['Kind', container === 'segy' ? `SEG-Y revision ${layout.revision}` : CONTAINER_NAMES[container]],
    ['Size', formatBytes(fileBytes)],
    ['Traces', formatCount(layout.traceCount)],
    ['Samples', `${layout.variableLength ? 'varying, up to ' : ''}${formatCount(samplesPerTrace)}`],
    ['Interval', sampleIntervalUs > 0 ? describeInterval(layout) : 'not given'],
    ['Suggested', suggestedInterval !== undefined && describeSuggestion(suggestedInterval)],
    [
      'Record',
      sampleIntervalUs > 0 &&
        samplesPerTrace > 0 &&
        formatOnAxis(((samplesPerTrace - 1) * sampleIntervalUs) / 1000, axisOf(layout), 12),
    ],
    ['Format', `${layout.format}, ${sampleFormat(layout.format).label}`],
    ['Byte order', `${byteOrder}-endian${sampleByteOrder === byteOrder ? '' : `, samples ${sampleByteOrder}-endian`}`],
    ['Text', container === 'segy' && layout.textEncoding.toUpperCase()],
    ['Extended text', layout.extendedTextCount > 0 && String(layout.extendedTextCount)],
    ['Extension headers', extensions > 0 && String(extensions)],
    ['Trailer records', layout.trailerCount > 0 && String(layout.trailerCount)],
    ['First trace', `offset ${layout.firstTraceOffset}`],
    ['Backend', backend !== undefined && BACKENDS[backend]],
  ];
  return rows.flatMap(([label, value]) => (value === false ? [] : [[label, value]]));
}

export function briefSummary(layout: Layout): string {
  const { traceCount, samplesPerTrace, sampleIntervalUs, format } = layout;
  const interval = sampleIntervalUs > 0 ? ` at ${describeInterval(layout)}` : '';
  return `${counted(traceCount, 'trace')} · ${counted(samplesPerTrace, 'sample')}${interval} · ${sampleFormat(format).label}`;
}
