// What a walk finds, and the layout and the warnings that follow from it.
import type { Layout, Warning } from '../../../shared/format/layout';
import type { Evidence } from '../detect/evidence';
import {
  damagedHeaderWarning,
  leftoverWarning,
  traceCountWarning,
  variableLengthWarning,
} from '../detect/extent-warnings';
import { frameOf } from '../detect/frames';
import { withIntervalsJudged } from '../detect/interval';
import { withSureFixes } from '../detect/warnings';
import type { Source } from '../source';
import { lostAlignmentWarning, unreachableWarning, type Gap, type Gaps } from './gaps';

const REPLACED_CODES = [
  ...['damaged-header', 'last-trace-cut', 'trailing-padding', 'lost-alignment', 'traces-unreachable'],
  ...['variable-length', 'trace-count'],
];
const ONE_LENGTH_CODES = ['binary-sample-count', 'trace-sample-count', 'sample-count-wrapped'];

export interface Found extends Pick<Source, 'segments' | 'suspects' | 'complete' | 'proved'> {
  extent: Pick<Layout, 'traceCount' | 'traceEndOffset' | 'samplesPerTrace' | 'variableLength'>;
  gaps: Gaps;
  damaged: { count: number; traceNumbers: number[] };
  /** Where the chain ends before the file does. */
  stop?: Gap;
  /** Whether a cut trace or padding follows the last trace. */
  looseEnd: boolean;
}

export function withFound(evidence: Evidence, source: Source, found: Found): Source {
  const { extent, segments, suspects, gaps, damaged, stop, looseEnd, complete, proved } = found;
  const layout = withIntervalsJudged({ ...source.layout, ...extent });
  const frame = frameOf(layout.container, source.fileHeader, layout.textOffset, layout.byteOrder);
  const outdated = [...REPLACED_CODES, ...(layout.variableLength ? ONE_LENGTH_CODES : [])];
  const fresh: (Warning | false | undefined)[] = [
    variableLengthWarning(frame, layout),
    complete && traceCountWarning(frame, layout),
    gaps.count > 0 && lostAlignmentWarning(gaps, layout.traceCount),
    damaged.count > 0 && damagedHeaderWarning(damaged.count, damaged.traceNumbers),
    stop ? unreachableWarning(stop) : looseEnd && leftoverWarning(evidence, layout),
  ];
  const kept = source.warnings.filter(({ code }) => !outdated.includes(code));
  const warnings = withSureFixes([...kept, ...fresh.flatMap((warning) => warning || [])]);
  return { ...source, layout, warnings, segments, suspects, gaps, complete, proved };
}
