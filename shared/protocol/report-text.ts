// Reports in words, for the command line and the window alike.
import type { GridEdit, Operation } from './operations';
import type { DiffReport, Finding, MatchReport, Overview } from './reports';
import { surveyRows } from './survey';
import { counted, formatCount, formatRounded } from '../wording';

function listed(examples: readonly (string | number)[], total: number): string {
  return examples.length === 0 ? '' : `: ${examples.join(', ')}${total > examples.length ? ', …' : ''}`;
}

function describeBetween({ between, keys }: MatchReport): string[] {
  if (!between) return [];
  const { computedTraces, leftAlone, firstKey, lastKey } = between;
  return [
    `Between rows: ${counted(computedTraces, 'trace')}`,
    `Left alone: ${counted(leftAlone, 'trace')}${leftAlone > 0 ? `, for which the table has no values. It runs from ${keys[0]} ${firstKey} to ${lastKey}.` : ''}`,
  ];
}

export function describeMatch(report: MatchReport): string[] {
  return [
    `Matched: ${formatCount(report.matchedRows)} of ${counted(report.rows, 'row')}, to ${counted(report.matchedTraces, 'trace')}, on ${report.keys.join(', ')}. Fields: ${report.fields.join(', ')}.`,
    `Unmatched: ${counted(report.unmatchedRows, 'row')}${listed(report.firstUnmatched, report.unmatchedRows)}`,
    `Duplicate keys: ${counted(report.duplicateRows, 'row')}${listed(report.firstDuplicates, report.duplicateRows)}`,
    ...(report.conversions.length > 0 ? [`Converted: ${report.conversions.join(', ')}`] : []),
    ...(report.firstRounded
      ? [`Rounded: ${counted(report.roundedValues, 'value')}${listed([report.firstRounded], report.roundedValues)}`]
      : []),
    ...describeBetween(report),
    ...(report.rescaled.length > 0
      ? [`New scalars: ${report.rescaled.join(', ')}. The other values under them keep their meaning.`]
      : []),
  ];
}

const COUNTED: Record<string, string | undefined> = {
  'missing-positions': 'position',
  'lost-alignment': 'place',
  'traces-unreachable': 'place',
};

/** Empty for a finding about the file as a whole. */
export function describeCount({ code, count, traces }: Finding): string {
  return traces.length === 0 ? '' : counted(count, COUNTED[code] ?? 'trace');
}

export function overviewRows({ survey, samples, traceCount }: Overview): [label: string, value: string][] {
  const { min, max, rms } = samples;
  const rows = surveyRows(survey, `, ${counted(traceCount, 'trace')}`);
  if (min !== null && max !== null && rms !== null)
    rows.splice(2, 0, [
      'Amplitudes',
      `${formatRounded(min, 6)} to ${formatRounded(max, 6)}, RMS ${formatRounded(rms, 6)}`,
    ]);
  return rows;
}

export function describeSampleDifferences({
  traces,
  firstTraces,
  lengthsDiffer,
  largest,
}: DiffReport['samples']): string[] {
  if (traces === 0) return ['The samples are the same.'];
  return [
    `Samples differ in ${counted(traces, 'trace')}${listed(firstTraces, traces)}`,
    ...(lengthsDiffer > 0 ? [`Lengths differ in ${counted(lengthsDiffer, 'trace')}.`] : []),
    ...(largest
      ? [
          `Largest difference: ${largest.difference}, at trace ${largest.trace}, sample ${largest.sample} (${largest.old} → ${largest.new})`,
        ]
      : []),
  ];
}

/** Of the traces that a grid or navigation had nothing for. */
export function describePassedOver(
  edit: Pick<Operation, 'kind'> & Partial<Pick<GridEdit, 'write'>>,
  count: number,
  of: number,
): string {
  const lack =
    edit.kind === 'navigation' ? 'place in the navigation' : edit.write === 'xy' ? 'line numbers' : 'coordinates';
  return count === of
    ? `No trace has any ${lack}. Nothing was changed.`
    : `Left alone, with no ${lack}: ${counted(count, 'trace')}.`;
}
