import {
  figureShapes,
  FONT_PX,
  pictureBox,
  PRINT_PALETTE,
  type Box,
  type Figure,
  type Palette,
  type Shape,
} from '../../shared/display/figure';
import { rasterise, type Picture } from '../../shared/display/raster';

/** A saved picture has twice the screen's pixels, for print. */
const SAVED_RATIO = 2;

let image: ImageData | undefined;

/** A picture in `area`, and the shapes around it. */
export function paintPage(
  canvas: HTMLCanvasElement,
  page: { width: number; height: number; area: Box; shapes: Shape[] },
  draw: (picture: Picture) => void,
  palette: Palette,
  ratio: number,
): void {
  const device = (px: number): number => Math.round(px * ratio);
  if (canvas.width !== device(page.width) || canvas.height !== device(page.height))
    [canvas.width, canvas.height] = [device(page.width), device(page.height)];
  // Without `desynchronized`, every frame pays for a copy of the one before.
  const context = canvas.getContext('2d', { alpha: false, desynchronized: true });
  if (!context) return;
  const { area, shapes } = page;
  const [left, top, right, bottom] = [area.x, area.y, area.x + area.width, area.y + area.height].map(device);
  const [width, height] = [right - left, bottom - top];
  if (image?.width !== width || image.height !== height) image = new ImageData(width, height);
  draw({ pixels: new Int32Array(image.data.buffer), width, height });

  context.globalAlpha = 1;
  context.fillStyle = palette.background;

  context.fillRect(0, 0, canvas.width, canvas.height);
  context.putImageData(image, left, top);
  context.font = `${FONT_PX * ratio}px Inter, sans-serif`;
  context.textBaseline = 'middle';
  for (const shape of shapes) {
    context.fillStyle = shape.colour;
    context.globalAlpha = (shape.kind === 'box' && shape.opacity) || 1;
    if (shape.kind === 'box') {
      context.fillRect(
        device(shape.x),
        device(shape.y),
        device(shape.x + shape.width) - device(shape.x),
        device(shape.y + shape.height) - device(shape.y),
      );
    } else {
      context.textAlign = shape.align;
      context.fillText(shape.text, shape.x * ratio, shape.y * ratio);
    }
  }
}

export function paintFigure(canvas: HTMLCanvasElement, figure: Figure, palette: Palette, ratio: number): void {
  const page = {
    width: figure.width,
    height: figure.height,
    area: pictureBox(figure),
    shapes: figureShapes(figure, palette),
  };
  paintPage(canvas, page, (picture) => rasterise(picture, figure.scene, ratio), palette, ratio);
}

export async function pictureAsPng<F>(
  figure: F,
  paint: (canvas: HTMLCanvasElement, figure: F, palette: Palette, ratio: number) => void,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const canvas = document.createElement('canvas');
  paint(canvas, figure, PRINT_PALETTE, SAVED_RATIO);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  return blob ? new Uint8Array(await blob.arrayBuffer()) : undefined;
}
