// What lies under the pointer, and the map's words.
import { binAt, lineOfStrip, stripOfLine, type Bin } from '../../shared/geo/bin-grid';
import type { Point } from '../../shared/geo/box';
import type { MapCells, MapContent, MapPoints, PointKind } from '../../shared/protocol/map';
import { clamp } from '../../shared/ranges';
import { counted, formatCount, formatRounded } from '../../shared/wording';
import { setsOf } from './layers';
import { toGround, toScreen, type Projection } from './projection';

const REACH_PX = 12;

export interface Spot {
  ground: Point;
  bin?: Bin;
  /** Only where it is known without a search. -1 for an empty bin. */
  traceIndex?: number;
  value?: number;
  /** The bin that the value is of, where that is not `bin`. */
  valueBin?: Bin;
}

function inCells({ strips, traces, values }: MapCells, bin: Bin): Partial<Spot> | undefined {
  const place = strips.map((lines, axis) => stripOfLine(lines, bin[axis]));
  const cell = place[0] * strips[1].count + place[1];
  if (Number.isNaN(cell)) return undefined;
  const shown = strips.map((lines, axis) => lineOfStrip(lines, place[axis])) as Bin;
  const value = values?.[cell];
  return shown[0] === bin[0] && shown[1] === bin[1] ? { traceIndex: traces[cell], value } : { value, valueBin: shown };
}

/** Of points equally near, one of an earlier set wins. */
function nearest(
  sets: MapPoints[],
  hidden: readonly PointKind[],
  projection: Projection,
  pixel: Point,
): Spot | undefined {
  let [least, spot] = [REACH_PX, undefined as Spot | undefined];
  for (const points of sets)
    for (const [, [xs, ys]] of setsOf(points, hidden))
      for (let row = 0; row < xs.length; row++) {
        const [x, y] = toScreen(projection, xs[row], ys[row]);
        const distance = Math.hypot(x - pixel[0], y - pixel[1]);
        if (!(distance < least)) continue;
        least = distance;
        const bin = points.lines?.map((lines) => lines[row]) as Bin | undefined;
        spot = { ground: [xs[row], ys[row]], traceIndex: points.traces[row], value: points.values?.[row], bin };
      }
  return spot;
}

/** `contents` run from the coarsest to the finest. */
export function spotAt(
  contents: readonly MapContent[],
  gather: MapPoints | undefined,
  hidden: readonly PointKind[],
  projection: Projection,
  pixel: Point,
): Spot {
  const ground = toGround(projection, pixel);
  const [{ grid, cells, points }] = contents;
  if (grid && cells) {
    const bin = binAt(grid, ground);
    const found = contents.map((content) => bin && content.cells && inCells(content.cells, bin));
    return { ground, bin, ...found.findLast(Boolean) };
  }
  const sets = [points?.values ? undefined : gather, ...contents.map((content) => content.points)];
  return (
    nearest(
      sets.filter((set) => set !== undefined),
      hidden,
      projection,
      pixel,
    ) ?? { ground }
  );
}

export function formatValue(value: number): string {
  return Number.isInteger(value) ? String(value) : formatRounded(value, 10);
}

/** To about a pixel. */
export function describePlace({ ground: [x, y] }: Spot, unit: string, { scale }: Projection): string {
  const decimals = clamp(Math.ceil(Math.log10(scale[1])), unit === '°' ? 4 : 0, 9);
  if (unit !== '°') return `X ${x.toFixed(decimals)}  Y ${y.toFixed(decimals)} ${unit}`.trim();
  return `${Math.abs(x).toFixed(decimals)}° ${x < 0 ? 'W' : 'E'}  ${Math.abs(y).toFixed(decimals)}° ${y < 0 ? 'S' : 'N'}`;
}

export function describeTrace({ bin, traceIndex }: Spot): string {
  const trace = traceIndex !== undefined && (traceIndex < 0 ? 'No trace' : `Trace ${formatCount(traceIndex + 1)}`);
  return [bin && `Inline ${bin[0]}  Crossline ${bin[1]}`, trace].filter(Boolean).join('  ');
}

export function describeValue({ value = NaN, valueBin }: Spot, name: string): string {
  return Number.isNaN(value) ? '' : `${name} ${formatValue(value)}${valueBin ? ` at ${valueBin.join(', ')}` : ''}`;
}

/** How much of the file the map rests on. */
export function describeBasis({ basis, cells, points }: MapContent, traceCount: number): string {
  if (basis === 'probed')
    return `Probed: ${formatCount(points?.traces.length ?? 0)} of ${counted(traceCount, 'trace')}`;
  const bins = cells ? cells.strips[0].stride * cells.strips[1].stride : 1;
  const share = bins > 1 ? `1 bin in ${formatCount(bins)}` : '';
  return basis === 'sought' ? `Probed: ${share || 'every bin'}, by search` : share && `Showing ${share}`;
}

export function describeUnplaced({ unplaced: { count, of }, basis }: MapContent): string {
  if (count === 0) return '';
  return `${basis === 'all' ? counted(count, 'trace') : `${formatCount(count)} of the ${formatCount(of)} read`} at (0, 0)`;
}
