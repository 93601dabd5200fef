// A file's map in the cheapest way that will do: from every header where that is quick, else by seeking or probes.
import type { Chunk } from '../../../shared/format/chunk';
import { stripsIn, type Bin, type MapGrid } from '../../../shared/geo/bin-grid';
import type { Box } from '../../../shared/geo/box';
import type { MapColour, MapContent } from '../../../shared/protocol/map';
import type { Lines } from '../../../shared/protocol/survey';
import { spread } from '../../../shared/ranges';
import type { Dataset } from '../../edit/dataset';
import { NO_TRACE } from '../../survey/seek/bins';
import { allTraces, trackedChunks } from '../../survey/select/chunks';
import type { Job } from '../../threads/job';
import { isProvable, proveSurvey } from '../survey/survey';
import type { MapPlan } from './plan';
import { countUnplaced, type Placing } from './positions';

/** A store of more traces than this is read through only at the user's wish. */
const UNASKED_TRACES = 2e6;
/** Across the map, where every header is read. */
const STRIPS = 400;
const SQUARES = 300;
const MOST_POINTS = 60_000;
/** A stray line number would leave the survey a speck in its rectangle. */
const MOST_WIDENING = 4;

export interface Mapping extends MapPlan {
  dataset: Dataset;
  /** Whether every header is read. */
  scans: boolean;
}

interface Wanted {
  box?: Box;
  colour?: MapColour;
}

type Drawn = Pick<MapContent, 'cells' | 'points' | 'basis' | 'unplaced' | 'foldNeeds'>;

function everyChunk(job: Job, { source: { layout } }: Dataset): Generator<Chunk> {
  return trackedChunks(job, 'Reading headers', layout, allTraces(layout));
}

/** `dataset` must have traces. */
export async function prepareMap(job: Job, dataset: Dataset, thorough: boolean): Promise<Mapping> {
  const { source } = dataset;
  const scans = source.complete && isProvable(source) && (thorough || source.layout.traceCount <= UNASKED_TRACES);
  const plan = await job.run('map.plan', dataset);
  const proved = scans && plan.grid ? (await proveSurvey(job, dataset, plan.binning)).grid : undefined;
  if (!plan.grid || !proved) return { ...plan, dataset, scans };
  const count = ({ first, last, step }: Lines): number => (last - first) / step + 1;
  const { inlines, crosslines } = proved;
  const fits =
    count(inlines) <= MOST_WIDENING * count(plan.grid.inlines) &&
    count(crosslines) <= MOST_WIDENING * count(plan.grid.crosslines);
  // Points show the strays, which cells would leave out.
  return { ...plan, dataset, scans, grid: fits ? { ...plan.grid, inlines, crosslines } : undefined };
}

async function scanCells(job: Job, dataset: Dataset, placing: Placing, grid: MapGrid, wanted: Wanted): Promise<Drawn> {
  const { box, colour } = wanted;
  const strips = stripsIn(grid, box, STRIPS);
  const traces = new Float64Array(strips[0].count * strips[1].count).fill(NO_TRACE);
  const values = new Float64Array(traces.length).fill(NaN);
  const unplaced = { count: 0, of: dataset.source.layout.traceCount };
  const input = { dataset, placing, colour, strips };
  for await (const part of job.map('map.cellsAmong', everyChunk(job, dataset), (traces) => ({ ...input, traces }))) {
    unplaced.count += part.unplaced;
    for (const [cell, { traceIndex, value, fold }] of part.found) {
      if (traces[cell] === NO_TRACE) [traces[cell], values[cell]] = [traceIndex, colour?.by === 'fold' ? 0 : value];
      if (colour?.by === 'fold') values[cell] += fold;
    }
  }
  return { cells: { strips, traces, values: colour && values }, basis: 'all', unplaced };
}

async function scanPoints(job: Job, { dataset, extent }: Mapping, placing: Placing, wanted: Wanted): Promise<Drawn> {
  const { box, colour } = wanted;
  const [left, bottom, right, top] = box ?? extent ?? [0, 0, 0, 0];
  const input = { dataset, placing, box, square: Math.max(right - left, top - bottom) / SQUARES || 1 };
  const firsts = new Map<string, number>();
  const unplaced = { count: 0, of: dataset.source.layout.traceCount };
  for await (const part of job.map('map.pointsAmong', everyChunk(job, dataset), (traces) => ({ ...input, traces }))) {
    unplaced.count += part.unplaced;
    for (const [square, traceIndex] of part.found) if (!firsts.has(square)) firsts.set(square, traceIndex);
  }
  const kept = Float64Array.from(new Set(firsts.values())).sort();
  const traces = spread(kept.length, MOST_POINTS).map((at) => kept[at]);
  const points = await job.run('map.points', { dataset, placing, colour, traces });
  if (colour?.by === 'fold' && points.values) {
    const counting = { dataset, placing, cdps: points.values };
    const folds = new Map<number, number>();
    for await (const part of job.map('map.foldsAmong', everyChunk(job, dataset), (traces) => ({ ...counting, traces })))
      for (const [cdp, fold] of part) folds.set(cdp, (folds.get(cdp) ?? 0) + fold);
    // A trace with CDP 0 is in no gather.
    points.values = points.values.map((cdp) => (cdp === 0 ? NaN : (folds.get(cdp) ?? NaN)));
  }
  return { points, basis: 'all', unplaced };
}

async function draw(job: Job, mapping: Mapping, placing: Placing, { box, colour }: Wanted): Promise<Drawn> {
  const { dataset, grid, scans, hasCdps } = mapping;
  if (grid && scans) return scanCells(job, dataset, placing, grid, { box, colour });
  const cells =
    grid && placing.lines && (await job.run('map.cells', { dataset, grid, lines: placing.lines, box, colour }));
  if (cells) return { cells, basis: 'sought', unplaced: mapping.unplaced };
  const lack = !grid && !hasCdps ? 'bins' : scans ? undefined : 'scan';
  const foldNeeds = colour?.by === 'fold' ? lack : undefined;
  const wanted = { box, colour: foldNeeds ? undefined : colour };
  if (scans) return { ...(await scanPoints(job, mapping, placing, wanted)), foldNeeds };
  const points = await job.run('map.probes', { dataset, placing, ...wanted });
  return { points, basis: 'probed', unplaced: { count: countUnplaced(points), of: points.traces.length }, foldNeeds };
}

export async function mapOf(job: Job, mapping: Mapping, wanted: Wanted): Promise<MapContent> {
  const { placing, grid, unitIsKnown, unplaced } = mapping;
  if (!placing) return { basis: 'probed', unitIsKnown, unplaced };
  return { units: placing.units, unitIsKnown, grid, ...(await draw(job, mapping, placing, wanted)) };
}

/** The bin's first trace, or `NO_TRACE`. It never reads more than the map itself does. */
export async function traceOfBin(job: Job, { dataset, placing, scans }: Mapping, bin: Bin): Promise<number> {
  if (!placing?.lines) return NO_TRACE;
  const input = { dataset, lines: placing.lines, inlines: [bin[0]], crosslines: [bin[1]] };
  if (!scans) return (await job.run('seek.bins', input))?.[0] ?? NO_TRACE;
  for await (const part of job.map('seek.binsAmong', everyChunk(job, dataset), (traces) => ({ ...input, traces })))
    if (part.length > 0) return part[0][1];
  return NO_TRACE;
}
