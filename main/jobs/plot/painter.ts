// Draws a figure's shapes with no browser.
import { parse, type Font, type PathCommand } from 'opentype.js';
import { blend, pixelOfHex } from '../../../shared/display/colour-maps';
import { FONT_PX, type Shape } from '../../../shared/display/figure';
import type { Picture } from '../../../shared/display/raster';
import fs from '../../io/fs';
import { builtPath } from '../../io/installation';

/** Scan lines to a row of pixels. */
const SCANS = 5;
const CURVE_PIECES = 4;
/** From the middle of a digit down to its baseline, in font sizes. */
const BASELINE_DROP = 0.36;

type Edge = [x1: number, y1: number, x2: number, y2: number];

function edgesOf(commands: readonly PathCommand[]): Edge[] {
  const edges: Edge[] = [];
  let start = [0, 0];
  let [x, y] = start;
  const lineTo = (toX: number, toY: number): void => {
    edges.push([x, y, toX, toY]);
    [x, y] = [toX, toY];
  };
  for (const command of commands) {
    if (command.type === 'M' || command.type === 'Z') {
      lineTo(start[0], start[1]);
      if (command.type === 'M') [x, y] = start = [command.x, command.y];
    } else if (command.type === 'Q') {
      const [fromX, fromY] = [x, y];
      for (let piece = 1; piece <= CURVE_PIECES; piece++) {
        const t = piece / CURVE_PIECES;
        const along = (from: number, control: number, to: number): number =>
          (1 - t) ** 2 * from + 2 * t * (1 - t) * control + t * t * to;
        lineTo(along(fromX, command.x1, command.x), along(fromY, command.y1, command.y));
      }
    } else {
      // TrueType outlines have no cubic curves, so this is a line.
      lineTo(command.x, command.y);
    }
  }
  lineTo(start[0], start[1]);
  return edges.filter(([, y1, , y2]) => y1 !== y2);
}

/** Fills by the non-zero winding rule. */
function fillOutline({ pixels, width, height }: Picture, edges: readonly Edge[], colour: number): void {
  const ys = edges.flatMap(([, y1, , y2]) => [y1, y2]);
  for (let row = Math.max(0, Math.floor(Math.min(...ys))); row < Math.min(height, Math.max(...ys)); row++) {
    const coverage = new Map<number, number>();
    for (let scan = 0; scan < SCANS; scan++) {
      const y = row + (scan + 0.5) / SCANS;
      const crossings = edges
        .filter(([, y1, , y2]) => y1 <= y !== y2 <= y)
        .map(([x1, y1, x2, y2]) => ({ x: x1 + ((y - y1) / (y2 - y1)) * (x2 - x1), turn: Math.sign(y2 - y1) }))
        .sort((a, b) => a.x - b.x);
      let winding = 0;
      crossings.forEach(({ x: from, turn }, at) => {
        winding += turn;
        const to = winding === 0 ? from : Math.min(width, crossings[at + 1].x);
        for (let x = Math.max(0, Math.floor(from)); x < to; x++)
          coverage.set(x, (coverage.get(x) ?? 0) + (Math.min(to, x + 1) - Math.max(from, x)) / SCANS);
      });
    }
    for (const [x, amount] of coverage)
      pixels[row * width + x] = blend(pixels[row * width + x], colour, Math.round(256 * Math.min(1, amount)));
  }
}

function paintLabel(picture: Picture, font: Font, label: Shape & { kind: 'label' }, ratio: number): void {
  const size = FONT_PX * ratio;
  const glyphs = [...label.text].map((character) => font.charToGlyph(character));
  const advances = glyphs.map((glyph) => ((glyph.advanceWidth ?? 0) * size) / font.unitsPerEm);
  let x =
    label.x * ratio -
    { left: 0, center: 0.5, right: 1 }[label.align] * advances.reduce((sum, advance) => sum + advance, 0);
  glyphs.forEach((glyph, at) => {
    fillOutline(
      picture,
      edgesOf(glyph.getPath(x, Math.round(label.y * ratio + BASELINE_DROP * size), size).commands),
      pixelOfHex(label.colour),
    );
    x += advances[at];
  });
}

export function paintShapes(picture: Picture, shapes: readonly Shape[], ratio: number): void {
  const { pixels, width, height } = picture;
  const font = parse(new Uint8Array(fs.readFileSync(builtPath('assets/inter.woff'))).buffer);
  for (const shape of shapes) {
    if (shape.kind === 'label') {
      paintLabel(picture, font, shape, ratio);
      continue;
    }
    const [left, top, right, bottom] = [shape.x, shape.y, shape.x + shape.width, shape.y + shape.height].map((edge) =>
      Math.max(0, Math.round(edge * ratio)),
    );
    const [colour, alpha] = [pixelOfHex(shape.colour), Math.round(256 * (shape.opacity ?? 1))];
    for (let y = top; y < Math.min(height, bottom); y++)
      for (let x = left; x < Math.min(width, right); x++)
        pixels[y * width + x] = blend(pixels[y * width + x], colour, alpha);
  }
}
