// The geometry of a scatter plot.

export interface Layer {
  name: string;
  /** A theme colour's name. */
  colour: string;
  radiusPx: number;
  opacity: number;
  xs: Float64Array;
  ys: Float64Array;
  traces: Float64Array;
}

export interface Frame {
  x: [low: number, high: number];
  y: [low: number, high: number];
}

const ROOM = 0.06;

function rangeOf(columns: readonly Float64Array[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns)
    for (const value of column) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  const room = (high - low) * ROOM || 1;
  return low <= high ? [low - room, high + room] : [0, 1];
}

export function frameAround(layers: readonly Layer[]): Frame {
  return { x: rangeOf(layers.map(({ xs }) => xs)), y: rangeOf(layers.map(({ ys }) => ys)) };
}

export function zoomFrame({ x, y }: Frame, factor: number, aboutX: number, aboutY: number): Frame {
  const scale = ([low, high]: [number, number], about: number): [number, number] => [
    about + (low - about) * factor,
    about + (high - about) * factor,
  ];
  return { x: scale(x, aboutX), y: scale(y, aboutY) };
}

/** The trace whose point is nearest, within reach. Later layers win a tie, as they are drawn on top. */
export function nearestTrace(
  layers: readonly Layer[],
  distancePx: (x: number, y: number) => number,
  reachPx: number,
): number | undefined {
  let best: { traceIndex?: number; distance: number } = { distance: reachPx };
  for (const { xs, ys, traces } of layers) {
    traces.forEach((traceIndex, at) => {
      const distance = distancePx(xs[at], ys[at]);
      if (distance <= best.distance) best = { traceIndex, distance };
    });
  }
  return best.traceIndex;
}
