// A survey as a bounded number of reads shows it.
import type { Field } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { Suggestion, Survey } from '../../../shared/protocol/survey';
import { clamp, spread } from '../../../shared/ranges';
import type { DatasetReader } from '../../edit/dataset';
import { inStep, keyReader, type Search } from '../seek/in-step';
import { findBinning, type Binning } from './line-bytes';
import { directionOf, isProbedWhole, latticeOf, pairsOf, sampleHeaders, withHeaders } from './sample';
import { describeSurvey, largestMisfit, suggest, surveyColumns } from './survey';
import { binnedRows } from './trace-kinds';
import { countSteps, emptySteps, type Order } from './trace-order';

/** How many lines have their ends found: first all over the survey, then around those that reach furthest. */
const ENDS = { spread: 48, near: 10, rounds: 2 };

function orderIn(reader: DatasetReader, sample: HeaderBlock, binning: Binning): Order {
  const columns = (block: HeaderBlock) => surveyColumns(block, reader.fields, binning);
  const [[steps], [adjacent, pairs]] = [false, true].map((neighbours) => {
    const [later, earlier] = pairsOf(sample, neighbours);
    const counted = emptySteps();
    countSteps(counted, columns(later), columns(earlier));
    return [counted, later.count] as const;
  });
  if (!binning.lines) return { steps, adjacent, pairs };
  const [later, earlier] = pairsOf(sample, true).map(columns);
  const repeats = later('iline').filter(
    (inline, row) => inline === earlier('iline')[row] && later('xline')[row] === earlier('xline')[row],
  );
  return { steps, adjacent, pairs, repeatShare: repeats.length / pairs };
}

/** The last trace of the line that a trace is in, and the first of the next. `reach` is about a line's length. */
function* endOfLine(start: number, reach: number, traceCount: number, found: Set<number>): Search<void> {
  const own = (yield start).major;
  let [inside, outside] = [start, start];
  for (let step = reach; inside < traceCount - 1; step *= 2) {
    outside = Math.min(traceCount - 1, inside + step);
    if ((yield outside).major !== own) break;
    inside = outside;
  }
  while (outside - inside > 1) {
    const middle = Math.floor((inside + outside) / 2);
    if ((yield middle).major === own) inside = middle;
    else outside = middle;
  }
  found.add(inside).add(outside);
}

/** A ragged survey reaches furthest in a few lines, whose ends a spread of probes would miss. */
function withLineEnds(reader: DatasetReader, probes: HeaderBlock, lines: [Field, Field]): HeaderBlock {
  const { traceCount } = reader.dataset.source.layout;
  const valuesOf = (block: HeaderBlock, field: Field): Float64Array => block.numbers(field, reader.fields, false);
  const slow = lines.find((field) => directionOf(valuesOf(probes, field)) !== 0);
  if (!slow || isProbedWhole(traceCount)) return probes;
  const fast = lines[1 - lines.indexOf(slow)];
  const { first, last, step } = latticeOf(valuesOf(probes, slow));
  const reach = Math.ceil(traceCount / ((last - first) / step + 1));
  let [sample, starts, apart] = [probes, [...spread(traceCount, ENDS.spread)], traceCount / ENDS.spread];
  for (let round = 0; round <= ENDS.rounds; round++, apart /= ENDS.near / 2) {
    const found = new Set<number>();
    inStep(
      starts.map((start) => endOfLine(start, reach, traceCount, found)),
      keyReader(reader, [{ field: slow, sign: 1 }], false),
    );
    sample = withHeaders(reader, sample, found);
    const values = valuesOf(sample, fast);
    const ends = latticeOf(values);
    starts = [ends.first, ends.last].flatMap((extreme) => {
      const centre = sample.traces[values.indexOf(extreme)];
      return [...spread(Math.ceil(2 * apart), ENDS.near)].map((at) =>
        clamp(Math.round(centre - apart + at), 0, traceCount - 1),
      );
    });
  }
  return sample;
}

export function probeBinning(reader: DatasetReader, sample = sampleHeaders(reader)): Binning {
  return findBinning(sample, reader.fields, reader.dataset.source.layout.traceCount);
}

export function probeSuggestion(reader: DatasetReader): Suggestion {
  const sample = sampleHeaders(reader);
  const binning = probeBinning(reader, sample);
  return suggest(binning, orderIn(reader, sample, binning), reader.fields);
}

export function probeSurvey(reader: DatasetReader): { survey: Survey; binning: Binning } {
  const { traceCount } = reader.dataset.source.layout;
  const probes = sampleHeaders(reader);
  const binning = probeBinning(reader, probes);
  const order = orderIn(reader, probes, binning);
  const binned = (block: HeaderBlock): HeaderBlock =>
    binning.typed ? block.pick(binnedRows(surveyColumns(block, reader.fields, binning))) : block;
  const column =
    binning.lines && surveyColumns(binned(withLineEnds(reader, probes, binning.lines)), reader.fields, binning);
  const lines = column && {
    inlines: latticeOf(column('iline')),
    crosslines: latticeOf(column('xline')),
    residual: largestMisfit(column, binning),
  };
  return { survey: describeSurvey(binning, { ...order, lines, proved: isProbedWhole(traceCount) }), binning };
}
