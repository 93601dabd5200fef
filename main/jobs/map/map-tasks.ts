import type { Chunk } from '../../../shared/format/chunk';
import { lineOfStrip, stripOfLine } from '../../../shared/geo/bin-grid';
import { boxHolds, type Box } from '../../../shared/geo/box';
import type { MapCells, MapColour, MapPoints } from '../../../shared/protocol/map';
import { withReader, type Dataset } from '../../edit/dataset';
import type { Control } from '../../threads/control';
import { readerOf } from '../view/attached';
import { planMap, type MapPlan } from './plan';
import { countUnplaced, readPoints, type Placing } from './positions';
import { probeTraces } from './probed-points';
import { seekCells, type CellsInput } from './sought-cells';

interface Reading {
  dataset: Dataset;
  placing: Placing;
  colour?: MapColour;
}

type Scanning = Reading & { traces: Chunk };

export function plan(dataset: Dataset): MapPlan {
  return withReader(dataset, 'view', planMap);
}

/** For the window's reading thread. */
export function marks({ file, traces, placing }: { file: string; traces: Float64Array; placing: Placing }): MapPoints {
  return readPoints(readerOf(file), traces, placing);
}

export function points({ dataset, traces, placing, colour }: Reading & { traces: Float64Array }): MapPoints {
  return withReader(dataset, 'view', (reader) => readPoints(reader, traces, placing, colour));
}

export function probes({ dataset, placing, colour, box }: Reading & { box?: Box }, control: Control): MapPoints {
  return withReader(dataset, 'view', (reader) => {
    const read = (traces: Float64Array): MapPoints => {
      control.throwIfCancelled();
      return readPoints(reader, traces, placing, colour);
    };
    return read(probeTraces(dataset.source.layout.traceCount, read, box));
  });
}

export function cells(
  { dataset, ...input }: CellsInput & { dataset: Dataset },
  control: Control,
): MapCells | undefined {
  return withReader(dataset, 'view', (reader) => seekCells(reader, input, () => control.throwIfCancelled()));
}

/** Returns how many of the traces have no position. */
function scanPoints(input: Scanning, control: Control, take: (points: MapPoints) => void): number {
  let unplaced = 0;
  withReader(input.dataset, 'header-scan', (reader) =>
    reader.file.scan(input.traces, (some) => {
      control.throwIfCancelled();
      const found = readPoints(reader, some, input.placing, input.colour);
      unplaced += countUnplaced(found);
      take(found);
    }),
  );
  return unplaced;
}

/** For each cell whose bin has some of the traces: the first of them, its value, and their number. */
export function cellsAmong(
  input: Scanning & Pick<MapCells, 'strips'>,
  control: Control,
): { found: Map<number, { traceIndex: number; value: number; fold: number }>; unplaced: number } {
  const found = new Map<number, { traceIndex: number; value: number; fold: number }>();
  const [rows, columns] = input.strips;
  const unplaced = scanPoints(input, control, ({ traces, lines, values }) => {
    for (let at = 0; lines && at < traces.length; at++) {
      const [row, column] = [stripOfLine(rows, lines[0][at]), stripOfLine(columns, lines[1][at])];
      if (lineOfStrip(rows, row) !== lines[0][at] || lineOfStrip(columns, column) !== lines[1][at]) continue;
      const known = found.get(row * columns.count + column);
      if (known) known.fold++;
      else found.set(row * columns.count + column, { traceIndex: traces[at], value: values?.[at] ?? NaN, fold: 1 });
    }
  });
  return { found, unplaced };
}

/** For each kind of point, the first trace in each square of the map that has one. */
export function pointsAmong(
  { box, square, ...input }: Scanning & { box?: Box; square: number },
  control: Control,
): { found: Map<string, number>; unplaced: number } {
  const found = new Map<string, number>();
  const unplaced = scanPoints(input, control, ({ traces, positions }) => {
    for (const [kind, [xs, ys]] of Object.entries(positions))
      for (let row = 0, lastColumn = NaN, lastRow = NaN; row < traces.length; row++) {
        if (Number.isNaN(xs[row]) || (box && !boxHolds(box, xs[row], ys[row]))) continue;
        const [across, up] = [Math.floor(xs[row] / square), Math.floor(ys[row] / square)];
        if (across === lastColumn && up === lastRow) continue;
        [lastColumn, lastRow] = [across, up];
        const name = `${kind[0]}${across},${up}`;
        if (!found.has(name)) found.set(name, traces[row]);
      }
  });
  return { found, unplaced };
}

/** How many of the traces have each of some CDP numbers. */
export function foldsAmong(
  { cdps, ...input }: Scanning & { cdps: Float64Array },
  control: Control,
): Map<number, number> {
  const wanted = new Set(cdps);
  const folds = new Map<number, number>();
  scanPoints({ ...input, colour: { by: 'fold' } }, control, ({ values = [] }) => {
    for (const cdp of values) if (wanted.has(cdp)) folds.set(cdp, (folds.get(cdp) ?? 0) + 1);
  });
  return folds;
}
