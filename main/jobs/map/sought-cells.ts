// The bins of an ordered cube, and their fold, by seeking.
import type { Field } from '../../../shared/format/field';
import { lineOfStrip, stripsIn, type MapGrid } from '../../../shared/geo/bin-grid';
import type { Box } from '../../../shared/geo/box';
import type { MapCells, MapColour } from '../../../shared/protocol/map';
import { sequence } from '../../../shared/ranges';
import type { DatasetReader } from '../../edit/dataset';
import { columnReader } from '../../survey/model/columns';
import { shownHeaders } from '../../survey/model/sample';
import { NO_TRACE, seekBins } from '../../survey/seek/bins';
import { bound, sampleBracket } from '../../survey/seek/bound';
import { OrderContradicted, resultsOf, type Probe, type Search } from '../../survey/seek/in-step';
import { findKeyOrder, type KeyOrder } from '../../survey/seek/key-order';

/** Cells each way. A stack's outline costs a search at each end of a line; anything else costs reads in every cell. */
const STRIPS = { outline: 160, read: 48 };

export interface CellsInput {
  grid: MapGrid;
  lines: [inline: Field, crossline: Field];
  box?: Box;
  colour?: MapColour;
}

/** Looks on both sides of a trace, since an order that seemed to have one trace a bin may have more. */
function* foldAround(order: KeyOrder, traceIndex: number): Search<number> {
  const own: Probe = yield traceIndex;
  const [start, end] = [
    { target: own, guess: traceIndex - 1 },
    { target: own, past: true, guess: traceIndex + Math.max(1, order.tracesPerMinor * order.minorStep) },
  ];
  const first = yield* bound(order, start, { low: sampleBracket(order, start).low, high: own });
  const last = yield* bound(order, end, { low: own, high: sampleBracket(order, end).high });
  return last.high.traceIndex - first.high.traceIndex;
}

function valuesOf(reader: DatasetReader, order: KeyOrder, traces: Float64Array, colour: MapColour): Float64Array {
  const live = traces.filter((traceIndex) => traceIndex !== NO_TRACE).sort();
  const values =
    colour.by === 'fold'
      ? resultsOf(
          Array.from(live, (traceIndex) => foldAround(order, traceIndex)),
          order.read,
        )
      : columnReader(shownHeaders(reader, live), reader.fields)(colour.field, colour.scaled);
  const byTrace = new Map(Array.from(live, (traceIndex, row) => [traceIndex, values[row]]));
  return traces.map((traceIndex) => byTrace.get(traceIndex) ?? NaN);
}

/** Undefined for a file in no order by its lines. */
export function seekCells(
  reader: DatasetReader,
  { grid, lines, box, colour }: CellsInput,
  onRead: () => void,
): MapCells | undefined {
  const orderWithin = (slow: number): KeyOrder | undefined =>
    findKeyOrder(reader, lines[1 - slow], { scaled: false, slower: [lines[slow]], onRead });
  const byInline = orderWithin(0);
  const order = byInline ?? orderWithin(1);
  if (!order) return undefined;
  const strips = stripsIn(grid, box, order.unique && !colour ? STRIPS.outline : STRIPS.read);
  const axes = byInline ? [0, 1] : [1, 0];
  const [majors, minors] = axes.map((axis, key) =>
    sequence(0, strips[axis].count)
      .map((strip) => order.keys[key].sign * lineOfStrip(strips[axis], strip) + 0)
      .sort(),
  );
  try {
    const found = seekBins(order, majors, minors);
    const traces = found.map((_, cell) => {
      const place = [Math.floor(cell / strips[1].count), cell % strips[1].count];
      const [major, minor] = axes.map((axis, key) =>
        order.keys[key].sign > 0 ? place[axis] : strips[axis].count - 1 - place[axis],
      );
      return found[major * minors.length + minor];
    });
    return { strips, traces, values: colour && valuesOf(reader, order, traces, colour) };
  } catch (error) {
    if (error instanceof OrderContradicted) return undefined;
    throw error;
  }
}
