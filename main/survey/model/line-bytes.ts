// Which header bytes hold the inline and crossline numbers: those that best predict the coordinates.
import { fieldsOverlap, type Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import type { Lines, Survey } from '../../../shared/protocol/survey';
import { choosePositions, fitBins, positionsOf, type BinFit, type Columns, type PositionKind } from './bin-fit';
import { columnReader } from './columns';
import { planeFor, type Plane } from './plane';
import { directionOf, latticeOf } from './sample';
import { coversArea } from './spread';
import { binnedRows, isLive } from './trace-kinds';

/** Lines are numbered in small steps, and from small numbers; coordinates are not. */
const LARGEST_STEP = 50;
const LARGEST_NUMBER = 1e7;
/** A survey fills at least this share of its rectangle. A line drawn across one does not. */
const LEAST_FILL = 0.05;
/** In bins. */
const MOST_MISFIT = 0.5;
const SAME_MISFIT = 0.02;
const SHOWN = 4;
const TRACE_COUNTER_BYTES = 8;

/** Where a file's line numbers and positions are, and how they relate. */
export interface Binning {
  lines?: [inline: Field, crossline: Field];
  positions?: PositionKind;
  /** Set where the coordinates are angles. The fit is then on this. */
  plane?: Plane;
  fit?: BinFit;
  proposedLines?: Survey['proposedLines'];
  /** Without line numbers: whether the sources and receivers cover an area. */
  areal?: boolean;
  /** Whether `trid` tells live traces from others. It does not where it calls none of them live. */
  typed?: boolean;
}

interface Candidate {
  field: Field;
  values: Float64Array;
  lattice: Lines;
  /** The share of steps along the sample at which it changes. */
  restlessness: number;
}

interface Pairing {
  slow: Candidate;
  fast: Candidate;
  fit?: BinFit;
  /** In bins. */
  misfit: number;
}

function candidateOf(field: Field, values: Float64Array): Candidate {
  const changes = values.filter((value, row) => row > 0 && value !== values[row - 1]).length;
  return { field, values, lattice: latticeOf(values), restlessness: changes / values.length };
}

function cellsOf({ slow, fast }: Pick<Pairing, 'slow' | 'fast'>): number {
  return [slow, fast].reduce((cells, { lattice: { first, last, step } }) => cells * ((last - first) / step + 1), 1);
}

function pairingOf(slow: Candidate, fast: Candidate, positions: Columns | undefined): Pairing {
  const fitted = positions && fitBins([slow.values, fast.values], positions);
  if (!fitted) return { slow, fast, misfit: Infinity };
  const { fit, usualMisfit } = fitted;
  const bin = Math.min(
    Math.hypot(...fit.perInline) * slow.lattice.step,
    Math.hypot(...fit.perCrossline) * fast.lattice.step,
  );
  return { slow, fast, fit, misfit: usualMisfit / bin };
}

function candidatesIn(sample: HeaderBlock, fields: FieldSet, taken: readonly Field[]): Candidate[] {
  const found: Candidate[] = [];
  for (const [type, width] of [
    ['int32', 4],
    ['int16', 2],
  ] as const) {
    for (let byte = 1; byte + width <= TRACE_HEADER_BYTES + 1; byte += width) {
      const named = fields.all.find((field) => field.byte === byte && field.type === type);
      const field = named ?? { name: `${byte}:${type}`, label: '', byte, type };
      if ([...taken, ...found.map((other) => other.field)].some((other) => fieldsOverlap(field, other))) continue;
      const candidate = candidateOf(field, sample.column(field) as Float64Array);
      const { first, last, step } = candidate.lattice;
      if (step > 0 && step <= LARGEST_STEP && Math.max(-first, last) < LARGEST_NUMBER) found.push(candidate);
    }
  }
  return found;
}

/** One holds still along the file while the other counts along and then starts again. */
function countLikeLines({ slow, fast }: Pairing): boolean {
  return (
    directionOf(slow.values) !== 0 && directionOf(fast.values) === 0 && directionOf(fast.values, slow.values) !== 0
  );
}

/** Where two pairs predict alike, as in a full cube, a trace counter is the less likely, and neighbouring bytes the more. */
function byLikelihood(a: Pairing, b: Pairing): number {
  const ranks = (pairing: Pairing): number[] => {
    const [slow, fast] = [pairing.slow.field.byte, pairing.fast.field.byte];
    const misfit = Math.floor(Math.min(pairing.misfit, 1) / SAME_MISFIT);
    return [misfit, Number(Math.min(slow, fast) <= TRACE_COUNTER_BYTES), cellsOf(pairing), Math.abs(slow - fast)];
  };
  const others = ranks(b);
  return (
    ranks(a)
      .map((rank, at) => rank - others[at])
      .find(Boolean) ?? 0
  );
}

function findLines(sample: HeaderBlock, fields: FieldSet, traceCount: number): Binning {
  const column = columnReader(sample, fields);
  const kind = choosePositions(column);
  const plane = kind && planeFor(column('counit'), positionsOf(column, kind === 'midpoint' ? 'source' : kind));
  const positions = kind && positionsOf(column, kind, plane);
  const isGrid = (pairing: Pick<Pairing, 'slow' | 'fast'>): boolean => cellsOf(pairing) * LEAST_FILL <= traceCount;
  const [inline, crossline] = ['iline', 'xline'].map((name) => fields.find(name));
  const usual =
    inline &&
    crossline &&
    pairingOf(candidateOf(inline, column('iline')), candidateOf(crossline, column('xline')), positions);
  const standard: Binning | undefined =
    usual && isGrid(usual) && usual.slow.values.some((value, row) => value !== usual.fast.values[row])
      ? { lines: [inline, crossline], positions: kind, plane, fit: usual.fit }
      : undefined;
  if (standard && (!positions || (usual?.misfit ?? 0) <= MOST_MISFIT)) return standard;

  const taken = ['sx', 'sy', 'gx', 'gy', 'offset', ...(kind === 'ensemble' ? ['cdpx', 'cdpy'] : [])];
  const candidates = candidatesIn(
    sample,
    fields,
    taken.flatMap((name) => fields.find(name) ?? []),
  );
  const pairings = candidates
    .flatMap((slow) =>
      candidates.filter((fast) => slow.restlessness < fast.restlessness).map((fast) => ({ slow, fast })),
    )
    .filter(isGrid)
    .map(({ slow, fast }) => pairingOf(slow, fast, positions));
  // Shots and their channels count just as lines do, and in 3D predict their midpoints too.
  const offsets = column('offset');
  const unbinned = kind !== 'ensemble' && offsets.some((offset) => offset !== offsets[0]);
  const confirmed = unbinned ? [] : pairings.filter(({ misfit }) => misfit <= MOST_MISFIT).sort(byLikelihood);
  if (confirmed.length === 0 && standard) return standard;
  const guessed = offsets.some((offset) => offset !== offsets[0])
    ? []
    : pairings.filter(countLikeLines).sort(byLikelihood);
  const ranked = confirmed.length > 0 ? confirmed : guessed;
  const list = (name: string, side: 'slow' | 'fast'): string[] =>
    [...new Set(ranked.map((pairing) => pairing[side].field))]
      .slice(0, SHOWN)
      .map(({ byte, type }) => `${name}=${byte}:${type}`);
  const [best] = confirmed as (Pairing | undefined)[];
  return {
    lines: best && [best.slow.field, best.fast.field],
    positions: kind,
    plane,
    fit: best?.fit,
    areal: !best && coversArea(column, sample.traces, plane),
    proposedLines: ranked.length > 0 ? { inline: list('iline', 'slow'), crossline: list('xline', 'fast') } : undefined,
  };
}

export function findBinning(sample: HeaderBlock, fields: FieldSet, traceCount: number): Binning {
  const column = columnReader(sample, fields);
  const typed = column('trid').some(isLive);
  return { ...findLines(typed ? sample.pick(binnedRows(column)) : sample, fields, traceCount), typed };
}
