// Says where the reading that won departs from what the headers declare.
import { BYTE_ORDER_MARK } from '../../../shared/format/binary-fields';
import { TRACE_HEADER_BYTES, type Layout, type Overrides, type Warning } from '../../../shared/format/layout';
import { findSampleFormat } from '../../../shared/format/samples';
import { counted, formatCount } from '../../../shared/wording';
import { intervalIn, sampleCountIn } from '../chain/header-bytes';
import type { Evidence } from './evidence';
import { damagedHeaderWarning, leftoverWarning, traceCountWarning, variableLengthWarning } from './extent-warnings';
import { declaredExtensions } from './proposals';
import { usualValue, type Reading } from './reading';
import { looksByteSwapped, suspectedFormat } from './sample-evidence';

const LARGEST_SHORT_COUNT = 65_535;
const SWAPPED_BYTE_ORDER_MARK = 0x04030201;

/** The warnings under which an edit might land on samples. */
export const UNSURE_LAYOUT_CODES = ['layout-unconfirmed', 'layout-ambiguous'];

export interface Findings {
  evidence: Evidence;
  reading: Reading;
  /** Another reading that fits as well. */
  rival: Reading | undefined;
  layout: Layout;
  overrides: Overrides;
  samples: Uint8Array;
}

type Rule = (findings: Findings) => Warning | false | undefined;

function formatName(code: number): string {
  return `${code} (${findSampleFormat(code)?.label ?? 'no such format'})`;
}

const TRACE_RULES: Rule[] = [
  ({ reading, rival }) =>
    rival && {
      code: 'layout-ambiguous',
      message: `Two readings fit the file about equally. Using ${describe(reading)}; the other is ${describe(rival)}. Choose with --samples, --format and --byte-order.`,
    },
  ({ reading }) => {
    const { confirmed, missed, garbled, leftoverBytes, traceCount } = reading;
    const derails = leftoverBytes > 0 && missed.includes(traceCount - 1);
    if (!confirmed && (derails || garbled.length > 0)) {
      return {
        code: 'layout-unconfirmed',
        message: `With ${describe(reading)}, no trace header stands where trace ${(garbled[0] ?? missed[0]) + 1} should start, and no other reading fits better. Values may be wrong. Try --samples N or --format N.`,
      };
    }
    return (
      garbled.length > 0 &&
      !derails &&
      damagedHeaderWarning(
        garbled.length,
        garbled.map((index) => index + 1),
      )
    );
  },
  ({ evidence, layout }) => !layout.variableLength && leftoverWarning(evidence, layout),
  ({ evidence, reading, layout }) => {
    const inTraces = usualValue(evidence, reading, sampleCountIn);
    const used = layout.samplesPerTrace;
    if (layout.variableLength || inTraces === 0 || inTraces === used || used > LARGEST_SHORT_COUNT) return undefined;
    // PASSCAL has a longer field for the count.
    if (layout.container === 'passcal' && used === reading.frame.sampleCount) return undefined;
    return {
      code: 'trace-sample-count',
      message: `The trace headers declare ${counted(inTraces, 'sample')}, but the traces hold ${formatCount(used)}. Using ${formatCount(used)}; override with --samples N.`,
      fix: [`ns = ns == ${inTraces} ? ${used} : ns`],
    };
  },
  ({ layout }) =>
    layout.sampleIntervalUs === 0 &&
    layout.traceCount > 0 && {
      code: 'no-interval',
      message: `No header gives a sample interval. The display counts 1 ms a sample; give the real one with --interval, or set '${layout.container === 'segy' ? 'bin.hdt' : 'dt'} = N'.`,
    },
  ({ layout, samples, overrides }) => {
    const little = layout.sampleByteOrder === 'little';
    if (!overrides.sampleByteOrder && looksByteSwapped(samples, layout.format, little)) {
      const other = little ? 'big' : 'little';
      return {
        code: 'sample-byte-order',
        message: `The headers are ${layout.byteOrder}-endian, but the samples look ${other}-endian. Using ${layout.sampleByteOrder}-endian; override with --sample-byte-order ${other}.`,
      };
    }
    const suspected = suspectedFormat(samples, layout.format, little);
    return (
      suspected > 0 &&
      overrides.format === undefined && {
        code: 'format-suspect',
        message: `The declared format is ${formatName(layout.format)}, but the samples look like ${formatName(suspected)}. Using the declared one; override with --format ${suspected}.`,
      }
    );
  },
];

const BINARY_HEADER_RULES: Rule[] = [
  ({ layout }) =>
    layout.textOffset > 0 && {
      code: 'tape-label',
      message:
        'A 128-byte tape label comes before the text header, which many programs do not expect. It is skipped; "segysmith copy --repair" writes a file without it.',
    },
  ({ reading: { frame }, layout }) =>
    frame.format !== layout.format && {
      code: 'format-code',
      message: `The binary header declares sample format ${formatName(frame.format)}, but the samples are read as ${formatName(layout.format)}. Override with --format N.`,
      fix: [`bin.format = ${layout.format}`],
    },
  ({ reading: { frame }, layout: { samplesPerTrace: used, variableLength } }) => {
    if (variableLength || frame.sampleCount === used) return undefined;
    const message = `The binary header declares ${counted(frame.sampleCount, 'sample')} a trace, but the traces hold ${formatCount(used)}. Using ${formatCount(used)}; override with --samples N.`;
    const extended = frame.modern && frame.declared('exthns') !== 0 ? [`bin.exthns = ${used}`] : [];
    if (used <= LARGEST_SHORT_COUNT)
      return { code: 'binary-sample-count', message, fix: [`bin.hns = ${used}`, ...extended] };
    // Raising the revision is safe only when the other revision 2 fields hold nothing of a vendor's.
    const clear = ['exthdt', 'nthe', 'survey', 'ntraces', 'firsttrace', 'ntrailer'].every(
      (name) => frame.declared(name) === 0,
    );
    const fix = frame.modern ? [`bin.exthns = ${used}`] : clear ? [`bin.exthns = ${used}`, 'bin.rev = 512'] : undefined;
    return { code: 'sample-count-wrapped', message, fix };
  },
  ({ reading: { frame }, layout }) => variableLengthWarning(frame, layout),
  ({ evidence, reading, layout }) => {
    const declared = reading.frame.declared('hdt');
    const inTraces = usualValue(evidence, reading, intervalIn);
    const used = layout.sampleIntervalUs;
    if (layout.stated || layout.probed.intervalsUs.includes(declared)) return undefined;
    if (inTraces === 0 || (used !== declared && used !== inTraces)) return undefined;
    if (declared === 0 && reading.frame.modern && reading.frame.declared('exthdt') > 0) return undefined;
    return {
      code: 'sample-interval',
      message: `The binary header declares an interval of ${declared} µs, and the trace headers ${inTraces} µs. Using ${layout.ownIntervals && declared !== 0 ? "each trace's own" : `${used} µs`}; change it with set 'bin.hdt = N'.`,
      fix: declared === 0 ? [`bin.hdt = ${inTraces}`] : undefined,
    };
  },
  ({ reading: { frame }, layout }) => {
    const declared = frame.declared('exth');
    if (declared === layout.extendedTextCount || (declared === -1 && layout.extendedTextCount > 0)) return undefined;
    return {
      code: 'extended-text-count',
      message: `The binary header declares ${counted(declared, 'extended text header')}, but the file has ${layout.extendedTextCount}. Reading traces from offset ${layout.firstTraceOffset}; "segysmith check --fix" corrects the count.`,
      fix: [`bin.exth = ${layout.extendedTextCount}`],
    };
  },
  ({ reading: { frame }, layout }) => {
    if (frame.revision !== undefined && (frame.revision > 0 || layout.extendedTextCount === 0)) return undefined;
    const declared =
      frame.revision === 0
        ? 'revision 0, which has no extended text headers, but the file has some'
        : `revision 0x${frame.declared('rev').toString(16).padStart(4, '0')}, which does not exist`;
    return {
      code: 'revision',
      message: `The binary header declares ${declared}. Read as revision ${layout.revision}; "segysmith check --fix" writes that.`,
      fix: [`bin.rev = ${layout.revision * 256}`],
    };
  },
  ({ reading: { frame }, layout }) => {
    const used = layout.headerBytes / TRACE_HEADER_BYTES - 1;
    const declared = frame.modern ? declaredExtensions(frame) : [0];
    return (
      !declared.includes(used) && {
        code: 'extension-count',
        message: `The binary header declares ${counted(declared[0], 'extension header')} a trace, but the traces have ${used}. Using ${used}; change it with set 'bin.nthe = N'.`,
        fix: frame.modern ? [`bin.nthe = ${used}`] : undefined,
      }
    );
  },
  ({ reading: { frame }, layout }) => {
    const declared = frame.modern ? frame.declared('firsttrace') : 0;
    return (
      ![0, layout.firstTraceOffset, layout.firstTraceOffset - layout.textOffset].includes(declared) && {
        code: 'first-trace-offset',
        message: `The binary header puts the first trace at offset ${declared}, but it stands at ${layout.firstTraceOffset}. Using that; "segysmith check --fix" corrects the offset.`,
        fix: [`bin.firsttrace = ${layout.firstTraceOffset}`],
      }
    );
  },
  ({ reading: { frame }, layout }) => !layout.variableLength && traceCountWarning(frame, layout),
  ({ reading: { frame }, layout }) => {
    const declared = frame.modern ? frame.declared('ntrailer') : 0;
    return (
      declared !== -1 &&
      declared !== layout.trailerCount && {
        code: 'trailer-count',
        message: `The binary header declares ${counted(declared, 'trailer record')}, but the file has ${layout.trailerCount}. Using that; "segysmith copy --repair" writes a consistent file.`,
      }
    );
  },
  ({ reading: { frame } }) =>
    frame.declared('byteorder') === SWAPPED_BYTE_ORDER_MARK && {
      code: 'byte-order-mark',
      message: `The byte order mark says ${frame.little ? 'big' : 'little'}-endian, but the headers are ${frame.byteOrder}-endian. Using that; override with --byte-order.`,
      fix: [`bin.byteorder = ${BYTE_ORDER_MARK}`],
    },
];

function describe({ sampleCount, sampleWidth, start, frame, variable }: Reading): string {
  return `${variable ? 'varying numbers of samples' : counted(sampleCount, 'sample')} of ${counted(sampleWidth, 'byte')}, ${frame.byteOrder}-endian, from offset ${start}`;
}

export function warningsFor(findings: Findings): Warning[] {
  const rules = findings.layout.container !== 'segy' ? TRACE_RULES : [...BINARY_HEADER_RULES, ...TRACE_RULES];
  return withSureFixes(rules.flatMap((rule) => rule(findings) || []));
}

/** A repair writes the reading into the file, so it is offered only for one that is not in doubt. */
export function withSureFixes(warnings: readonly Warning[]): Warning[] {
  const unsure = warnings.some(({ code }) => UNSURE_LAYOUT_CODES.includes(code));
  return warnings.map(({ fix, ...warning }) => (fix && !unsure ? { ...warning, fix } : warning));
}
