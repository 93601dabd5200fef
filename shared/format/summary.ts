import { counted, formatBytes, formatCount, formatRounded } from '../wording';
import { TRACE_HEADER_BYTES, type Layout } from './layout';
import { sampleFormat } from './samples';

const BACKENDS = { mapped: 'mapped windows', read: 'positional reads (no memory mapping)' };

/** A layout in words, as `info` and the window both show it. */
export function summaryRows(
  layout: Layout,
  fileBytes: number,
  backend?: 'mapped' | 'read',
): [label: string, value: string][] {
  const { container, samplesPerTrace, sampleIntervalUs, byteOrder, sampleByteOrder } = layout;
  const extensions = layout.headerBytes / TRACE_HEADER_BYTES - 1;
  const rows: [string, string | false][] = [
    ['Kind', container === 'su' ? 'Seismic Unix' : `SEG-Y revision ${layout.revision}`],
    ['Size', formatBytes(fileBytes)],
    ['Traces', formatCount(layout.traceCount)],
    ['Samples', `${layout.variableLength ? 'varying, up to ' : ''}${formatCount(samplesPerTrace)}`],
    ['Interval', sampleIntervalUs > 0 ? `${formatRounded(sampleIntervalUs / 1000, 12)} ms` : 'not given'],
    [
      'Record',
      sampleIntervalUs > 0 &&
        samplesPerTrace > 0 &&
        `${formatRounded(((samplesPerTrace - 1) * sampleIntervalUs) / 1000, 12)} ms`,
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

export function briefSummary({ traceCount, samplesPerTrace, sampleIntervalUs, format }: Layout): string {
  const interval = sampleIntervalUs > 0 ? ` at ${formatRounded(sampleIntervalUs / 1000, 12)} ms` : '';
  return `${counted(traceCount, 'trace')} · ${counted(samplesPerTrace, 'sample')}${interval} · ${sampleFormat(format).label}`;
}
