// A delivery is mostly stacked lines, and a few probes tell those. Any other file gets the probes that `survey` makes.
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { Survey } from '../../../shared/protocol/survey';
import { spread } from '../../../shared/ranges';
import type { DatasetReader } from '../../edit/dataset';
import { columnReader, type ColumnReader } from '../../survey/model/columns';
import type { Binning } from '../../survey/model/line-bytes';
import { probeBinning, probeSurvey } from '../../survey/model/probed';
import { pairsOf, sampleHeaders, soundHeaders } from '../../survey/model/sample';
import { describeSurvey } from '../../survey/model/survey';
import { countSteps, emptySteps } from '../../survey/model/trace-order';
import { coordinatesOf } from '../map/positions';

const PAIRS = 32;
/** Against the distance from the first trace to the last. A cube's traces, laid end to end, reach much further. */
const MOST_REACH = 1.2;

export interface Glance {
  survey: Survey;
  /** The headers that were probed, in file order. */
  sample: HeaderBlock;
}

/** Whether the traces follow a direct path and name no lines, which spares the search for line numbers in other bytes. */
function isPlainLine(column: ColumnReader, traces: Float64Array, traceCount: number): boolean {
  const [xs, ys] = coordinatesOf(column, 'ensemble');
  let [path, spacings, pairs] = [0, 0, 0];
  for (let row = 1; row < traces.length; row++) {
    const step = Math.hypot(xs[row] - xs[row - 1], ys[row] - ys[row - 1]);
    path += step;
    if (traces[row] === traces[row - 1] + 1) [spacings, pairs] = [spacings + step, pairs + 1];
  }
  const numbered = column('iline').some(Boolean) || column('xline').some(Boolean);
  const span = Math.hypot(xs[xs.length - 1] - xs[0], ys[ys.length - 1] - ys[0]);
  return !numbered && Math.max(path, (spacings / pairs) * (traceCount - 1)) < MOST_REACH * span;
}

function asStackedLine(reader: DatasetReader): Glance | undefined {
  const { traceCount } = reader.dataset.source.layout;
  if (traceCount <= 2 * PAIRS) return undefined;
  const places = [...spread(traceCount - 1, PAIRS)].flatMap((start) => [start, start + 1]);
  const sample = soundHeaders(reader, Float64Array.from(new Set(places)));
  const [steps, adjacent] = [false, true].map((neighbours) => {
    const [later, earlier] = pairsOf(sample, neighbours).map((block) => columnReader(block, reader.fields));
    const counted = emptySteps();
    countSteps(counted, later, earlier);
    return counted;
  });
  const plain = isPlainLine(columnReader(sample, reader.fields), sample.traces, traceCount);
  const binning: Binning = plain ? { positions: 'ensemble' } : probeBinning(reader, sample);
  if (binning.lines ?? binning.proposedLines) return undefined;
  const survey = describeSurvey(binning, { steps, adjacent, pairs: pairsOf(sample, true)[0].count, proved: false });
  return survey.kind === '2d' && survey.stacked && survey.sortedBy.length > 0 ? { survey, sample } : undefined;
}

export function glance(reader: DatasetReader): Glance {
  return asStackedLine(reader) ?? { survey: probeSurvey(reader).survey, sample: sampleHeaders(reader) };
}
