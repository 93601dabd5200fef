import type { Layout, Warning } from '../../../shared/format/layout';
import type { Finding, Severity } from '../../../shared/protocol/reports';
import { formatCount } from '../../../shared/wording';
import { UNSURE_LAYOUT_CODES } from '../../segy/detect/warnings';
import { countOf, type Marks } from '../../survey/model/marks';

/** Layout warnings that mean lost or misread data; the others mean a header that is merely wrong. */
const GRAVE_WARNINGS = [
  ...UNSURE_LAYOUT_CODES,
  'last-trace-cut',
  'traces-unreachable',
  'lost-alignment',
  'damaged-header',
  'format-code',
  'format-suspect',
  'interrupted-save',
];
const SEVERITY_ORDER: Severity[] = ['error', 'warning', 'note'];

/** A mark's name is a code, and after a slash what it is about. */
const TRACE_FINDINGS: Record<string, [Severity, (subject: string, layout: Layout) => string]> = {
  'non-finite-samples': ['error', () => 'Traces hold NaN or infinite samples.'],
  'dead-traces': ['warning', () => 'Traces are all zeros, but are not marked dead.'],
  'constant-traces': ['warning', () => 'Traces hold one value throughout.'],
  'amplitude-outliers': [
    'warning',
    () => 'Traces are at least 100 times stronger or weaker (RMS) than is usual for their kind in this file.',
  ],
  'trace-sample-count': [
    'warning',
    (_, layout) =>
      `Trace headers give another sample count than the ${formatCount(layout.samplesPerTrace)} that the traces hold.`,
  ],
  'trace-interval': [
    'warning',
    (_, layout) => `Trace headers give another sample interval than the file's ${layout.sampleIntervalUs} µs.`,
  ],
  'changing-interval': ['note', () => 'The sample interval changes along the file. Some programs read only the first.'],
  'impossible-angles': [
    'warning',
    (point) => `Traces have a ${point} that is no longitude and latitude in the unit that counit names.`,
  ],
  'zero-coordinates': ['warning', (point) => `Traces have a zero ${point} coordinate where others have a position.`],
  'outlying-coordinates': ['warning', (point) => `Traces have their ${point} far outside the survey.`],
  'offset-mismatch': ['warning', () => 'The offset is not the distance from source to receiver.'],
  'repeated-records': [
    'warning',
    () => 'Field records come again, with the number, first channel and position of an earlier one.',
  ],
  'reused-record-numbers': ['note', () => 'Field records have the number (fldr) of an earlier one elsewhere.'],
  'invalid-scalar': ['error', (name) => `${name} is not a power of ten, so the values that it scales are in doubt.`],
  'changing-scalar': ['note', (name) => `${name} changes from the trace before. Some programs read only the first.`],
  'numbering-gap': ['note', (name) => `${name} counts by one, but skips numbers at these traces.`],
};

/** An interval that holds for this many traces on average was set by the operator. */
const LEAST_INTERVAL_RUN = 4;

export function traceFindings(marks: Marks, layout: Layout): Finding[] {
  const [odd, changes] = ['trace-interval', 'changing-interval'].map((name) => countOf(marks, name));
  const recorded = changes > 0 && odd < layout.traceCount && odd >= LEAST_INTERVAL_RUN * changes;
  return [...marks].flatMap(([name, { count, traces }]) => {
    const [code, subject] = name.split('/');
    if (code === (recorded ? 'trace-interval' : 'changing-interval')) return [];
    // The user has said what the interval is, in a unit that the headers need not have.
    if (code === 'trace-interval' && layout.stated) return [];
    // A field that seldom counts by one is not a numbering at all.
    if (!(code in TRACE_FINDINGS) || (code === 'numbering-gap' && count >= countOf(marks, `numbering-step/${subject}`)))
      return [];
    const [severity, describe] = TRACE_FINDINGS[code];
    return [{ code, severity, message: describe(subject, layout), count, traces }];
  });
}

/** Puts the layout warnings first. One that the pass has counted trace by trace gives way to that count. */
export function withLayoutWarnings(
  findings: Finding[],
  warnings: readonly Warning[],
  layout: Layout,
  oneLength: boolean,
): Finding[] {
  const counted = findings.find(({ code }) => code === 'trace-sample-count');
  // Headers that differ in their interval too may not be headers at all, and are not written to.
  const inPlace =
    !findings.some(({ code }) => code === 'trace-interval' || code === 'changing-interval') &&
    !warnings.some(({ code }) => UNSURE_LAYOUT_CODES.includes(code));
  // A few odd counts may be right, unless the file promises one length.
  const mend =
    counted?.count === layout.traceCount
      ? `ns = ${layout.samplesPerTrace}`
      : oneLength && `ns = ns ? ${layout.samplesPerTrace} : 0`;
  if (counted && !layout.variableLength && layout.samplesPerTrace <= 65_535) {
    counted.fix = inPlace && mend ? [mend] : warnings.find(({ code }) => code === counted.code)?.fix;
  }
  const fromLayout = warnings
    .filter(({ code }) => code !== counted?.code)
    .map((warning): Finding => ({
      severity: GRAVE_WARNINGS.includes(warning.code) ? 'error' : 'warning',
      count: 1,
      traces: [],
      ...warning,
    }));
  // A trace that is passed over leaves a gap in the numbering, which is no fault of its own.
  const lost = warnings.find(({ code }) => code === 'lost-alignment');
  const isSymptom = ({ code, count, traces }: Finding): boolean =>
    code === 'numbering-gap' && count <= (lost?.count ?? 0) && traces.every((number) => lost?.traces?.includes(number));
  return [...fromLayout, ...findings.filter((finding) => !isSymptom(finding))].sort(
    (a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity),
  );
}
