import type uPlot from 'uplot';
import { formatRounded } from '../../shared/wording';
import { themeColour } from './theme';

export type PlotOptions = Omit<uPlot.Options, 'width' | 'height'>;

export const SERIES_COLOURS = 4;

export function seriesColour(at: number): string {
  return themeColour(`series-${at % SERIES_COLOURS}`);
}

export function axis(options: uPlot.Axis = {}): uPlot.Axis {
  const line = { stroke: themeColour('line'), width: 1 };
  const font = '11px Inter';
  return {
    stroke: themeColour('muted'),
    font,
    labelFont: font,
    labelSize: 16,
    gap: 2,
    size: 24,
    grid: line,
    ticks: { ...line, size: 4 },
    values: (_, ticks) => ticks.map((tick) => formatRounded(tick, 10)),
    ...options,
  };
}

/** A little room around the values, without uPlot's pull towards zero. */
export const paddedRange: uPlot.Range.Function = (_, min, max) => {
  const room = (max - min) * 0.06 || 1;
  return min === null ? [0, 1] : [min - room, max + room];
};

/** A series' values within the range of the x axis, which are those that its scale is fitted to. */
export function plottedValues({ data, series }: uPlot, at: number): (number | null | undefined)[] {
  const [first = 0, last = Infinity] = series[0].idxs ?? [];
  return Array.from(data[at] ?? []).slice(first, last + 1);
}

/** Ticks for a graph too low for round ones: its lowest and highest value. */
export function endsOf(values: ArrayLike<number | null | undefined> = []): number[] {
  const known = Array.from(values).filter((value) => typeof value === 'number');
  return known.length === 0 ? [] : [...new Set([Math.min(...known), Math.max(...known)])];
}

/** uPlot takes null for a gap, and draws nothing at all after a NaN. */
export function plottable(values: ArrayLike<number | string>): (number | null)[] {
  return Array.from(values, (value) => (Number.isFinite(Number(value)) ? Number(value) : null));
}

/** Calls `pick` with the index of the data point under a click that was not a drag. */
export function onPointClick(pick: (index: number, plot: uPlot) => void): uPlot.Hooks.Arrays {
  const listen = (plot: uPlot): void => {
    let downX = 0;
    plot.over.addEventListener('mousedown', ({ clientX }) => (downX = clientX));
    plot.over.addEventListener(
      'mouseup',
      ({ clientX }) =>
        Math.abs(clientX - downX) < 4 && typeof plot.cursor.idx === 'number' && pick(plot.cursor.idx, plot),
    );
  };
  return { ready: [listen] };
}
