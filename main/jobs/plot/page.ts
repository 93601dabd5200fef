import { encode } from 'fast-png';
import type { Box, Shape } from '../../../shared/display/figure';
import { PAPER, type Picture } from '../../../shared/display/raster';
import { bytesOf } from '../../io/positional';
import { paintShapes } from './painter';

/** A PNG of a figure: the picture that `draw` puts in `area`, and the shapes around it. */
export function pageAsPng(
  { width, height, ratio }: { width: number; height: number; ratio: number },
  area: Box,
  draw: (picture: Picture) => void,
  shapes: readonly Shape[],
): Uint8Array {
  const [page, picture] = [{ width, height }, area].map((box): Picture => ({
    pixels: new Int32Array(box.width * ratio * box.height * ratio).fill(PAPER),
    width: box.width * ratio,
    height: box.height * ratio,
  }));
  draw(picture);
  for (let row = 0; row < picture.height; row++) {
    page.pixels.set(
      picture.pixels.subarray(row * picture.width, (row + 1) * picture.width),
      (area.y * ratio + row) * page.width + area.x * ratio,
    );
  }
  paintShapes(page, shapes, ratio);
  return encode({ width: page.width, height: page.height, data: bytesOf(page.pixels), channels: 4 });
}
