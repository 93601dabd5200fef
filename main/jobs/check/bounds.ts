export interface Bounds {
  low: number;
  high: number;
}

export function inside(value: number, bounds: Bounds): boolean {
  return value >= bounds.low && value <= bounds.high;
}

/** 0 where there are no values. */
export function quantile(sorted: Float64Array, share: number): number {
  return sorted.length > 0 ? sorted[Math.round(share * (sorted.length - 1))] : 0;
}
