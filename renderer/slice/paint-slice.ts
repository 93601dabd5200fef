import type { Palette } from '../../shared/display/figure';
import { rasteriseSlice, sliceBox, sliceShapes, type SliceFigure } from '../../shared/display/slice';
import { paintPage } from '../display/paint';

export function paintSlice(canvas: HTMLCanvasElement, figure: SliceFigure, palette: Palette, ratio: number): void {
  const { width, height } = figure;
  const page = { width, height, area: sliceBox(figure), shapes: sliceShapes(figure, palette) };
  paintPage(canvas, page, (picture) => rasteriseSlice(picture, figure), palette, ratio);
}
