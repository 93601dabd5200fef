// A header field drawn over the picture as a time: a mute, a water bottom or a static.
import { pixel } from './colour-maps';
import type { DisplayTrace } from './trace-rows';
import type { Viewport } from './viewport';

export interface HeaderLine {
  field: string;
  /** Multiplies the field's real-world value. */
  factor: number;
  /** In the field's unit a second. With it, the field is a depth, and is drawn at its two-way time. */
  velocity?: number;
}

export const LINE_COLOUR = pixel(0, 230, 90) | 0;
/** An edge keeps the line in sight on every colour map. */
const EDGE_COLOUR = pixel(0, 60, 25) | 0;

export function lineTimeMs({ factor, velocity }: HeaderLine, value: number): number {
  return value * factor * (velocity ? 2000 / velocity : 1);
}

export function describeLine({ field, factor, velocity }: HeaderLine, lengthUnit: string): string {
  const speed = velocity ? ` at ${velocity}${lengthUnit && ` ${lengthUnit}/s`}` : '';
  return `line: ${field}${factor === 1 ? '' : ` × ${factor}`}${speed}`;
}

/** `centres` are the traces' places in pixels, `spacing` apart. The line breaks where a trace or its value is missing. */
export function paintLine(
  { pixels, width, height }: { pixels: Int32Array; width: number; height: number },
  line: HeaderLine,
  traces: readonly DisplayTrace[],
  centres: Float64Array,
  spacing: number,
  { topMs, bottomMs }: Viewport,
  ratio: number,
): void {
  const ys = traces.map(({ lineValue = NaN }) => ((lineTimeMs(line, lineValue) - topMs) / (bottomMs - topMs)) * height);
  const tops = new Float64Array(width).fill(Infinity);
  const bottoms = new Float64Array(width).fill(-Infinity);
  ys.forEach((y, at) => {
    if (!Number.isFinite(y)) return;
    const centre = centres[at];
    const [before, after] = [at - 1, at + 1].map((other) =>
      Number.isFinite(ys[other]) && Math.abs(centres[other] - centre) < 1.5 * spacing
        ? (ys[other] - y) / (centres[other] - centre)
        : 0,
    );
    const yAt = (x: number): number => y + (x - centre) * (x < centre ? before : after);
    const [from, to] = [centre - spacing / 2, centre + spacing / 2];
    for (let x = Math.max(0, Math.floor(from)); x < Math.min(width, to); x++) {
      const [left, right] = [Math.max(from, x), Math.min(to, x + 1)];
      const passed = [yAt(left), yAt(right), yAt(Math.min(right, Math.max(left, centre)))];
      tops[x] = Math.min(tops[x], ...passed);
      bottoms[x] = Math.max(bottoms[x], ...passed);
    }
  });
  for (const [colour, reach, aside] of [
    [EDGE_COLOUR, 2 * ratio, Math.round(ratio)],
    [LINE_COLOUR, ratio, Math.round(ratio) - 1],
  ])
    for (let x = 0; x < width; x++) {
      const end = Math.min(height, Math.round(bottoms[x] + reach));
      for (let row = Math.max(0, Math.round(tops[x] - reach)); row < end; row++)
        pixels.fill(colour, row * width + Math.max(0, x - aside), row * width + Math.min(width, x + aside + 1));
    }
}
