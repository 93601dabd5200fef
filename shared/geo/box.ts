export type Point = [x: number, y: number];
export type Box = [left: number, bottom: number, right: number, top: number];
/** A position that is not known is NaN. */
export type Positions = [xs: Float64Array, ys: Float64Array];

/** Undefined if no position is known. */
export function boxAround(sets: readonly Positions[]): Box | undefined {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [xs, ys] of sets)
    for (let row = 0; row < xs.length; row++) {
      if (xs[row] < box[0]) box[0] = xs[row];
      if (ys[row] < box[1]) box[1] = ys[row];
      if (xs[row] > box[2]) box[2] = xs[row];
      if (ys[row] > box[3]) box[3] = ys[row];
    }
  return box[0] <= box[2] ? box : undefined;
}

export function positionsOfPoints(points: readonly Point[]): Positions {
  return [Float64Array.from(points, ([x]) => x), Float64Array.from(points, ([, y]) => y)];
}

export function boxHolds([left, bottom, right, top]: Box, x: number, y: number): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}
