import { interpolateViridis } from 'd3-scale-chromatic';
import type { ColourMapName } from './settings';

/** Odd, so that zero has a colour of its own. */
export const COLOUR_STEPS = 255;

/** An opaque pixel, as it lies in a little-endian RGBA array. */
export function pixel(red: number, green: number, blue: number): number {
  return ((255 << 24) | (Math.round(blue) << 16) | (Math.round(green) << 8) | Math.round(red)) >>> 0;
}

export function pixelOfHex(hex: string): number {
  const rgb = parseInt(hex.slice(1), 16);
  return pixel(rgb >> 16, (rgb >> 8) & 255, rgb & 255);
}

export function hexOfPixel(colour: number): string {
  return `#${[0, 8, 16].map((shift) => ((colour >> shift) & 255).toString(16).padStart(2, '0')).join('')}`;
}

/** `alpha` runs from 0 to 256. Red and blue are mixed in one multiplication. */
export function blend(under: number, over: number, alpha: number): number {
  const redBlue = (Math.imul(under & 0xff00ff, 256 - alpha) + Math.imul(over & 0xff00ff, alpha)) >>> 8;
  const green = ((under & 0xff00) * (256 - alpha) + (over & 0xff00) * alpha) >>> 8;
  return 0xff000000 | (redBlue & 0xff00ff) | (green & 0xff00);
}

/** From the most negative amplitude, at -1, to the most positive, at 1. */
const MAPS: Record<ColourMapName, (level: number) => number> = {
  grey: (level) => pixel(127.5 * (1 - level), 127.5 * (1 - level), 127.5 * (1 - level)),
  'red-white-blue': (level) => {
    const size = Math.abs(level);
    const [strong, faint] = [255 - 85 * size * size, 255 * (1 - size)];
    return level < 0
      ? pixel(strong, faint + 12 * size, faint + 24 * size)
      : pixel(faint + 12 * size, faint + 48 * size, strong);
  },
  viridis: (level) => pixelOfHex(interpolateViridis((level + 1) / 2)),
};

export function colourTable(name: ColourMapName, reversed: boolean): Int32Array {
  return Int32Array.from({ length: COLOUR_STEPS }, (_, step) =>
    MAPS[name](((2 * step) / (COLOUR_STEPS - 1) - 1) * (reversed ? -1 : 1)),
  );
}
