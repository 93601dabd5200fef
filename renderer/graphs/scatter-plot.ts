// A scatter plot on uPlot's axes, with wheel zoom, drag to pan and click to pick.
import uPlot from 'uplot';
import { axis, type PlotOptions } from '../widgets/plots';
import { themeColour } from '../widgets/theme';
import { frameAround, nearestTrace, zoomFrame, type Frame, type Layer } from './scatter';

const PICK_PX = 12;
const Y_AXIS_PX = 72;
const X_AXIS_PX = 24;
const LABEL_PX = 16;
const PADDING_PX = 10;

export interface Scatter {
  labels: [x: string, y: string];
  layers(): readonly Layer[];
  pick(traceIndex: number): void;
}

function drawLayers(plot: uPlot, layers: readonly Layer[]): void {
  const { ctx: context, bbox } = plot;
  context.save();
  context.beginPath();
  context.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  context.clip();
  for (const { xs, ys, colour, radiusPx, opacity } of layers) {
    const radius = radiusPx * uPlot.pxRatio;
    context.fillStyle = themeColour(colour);
    context.globalAlpha = opacity;
    // One path, so that points on top of each other do not add up to a stronger colour.
    const corners = new Set(
      Array.from(
        xs,
        (x, at) =>
          `${Math.round(plot.valToPos(x, 'x', true) - radius)} ${Math.round(plot.valToPos(ys[at], 'y', true) - radius)}`,
      ),
    );
    context.fill(
      new Path2D(
        [...corners]
          .filter((corner) => /^[-\d ]+$/.test(corner))
          .map((corner) => `M${corner}h${2 * radius}v${2 * radius}h${-2 * radius}z`)
          .join(''),
      ),
    );
  }
  context.restore();
}

export function scatterOptions({ labels, layers, pick }: Scatter): PlotOptions {
  let chosen: Frame | undefined;
  const frameOf = (): Frame => chosen ?? frameAround(layers());

  const listen = (plot: uPlot): void => {
    const { over } = plot;
    const show = (frame: Frame | undefined): void => {
      chosen = frame;
      plot.setData(plot.data);
    };
    let draggedPx = 0;
    over.addEventListener('wheel', (event) =>
      show(
        zoomFrame(
          frameOf(),
          Math.exp(event.deltaY * 0.002),
          plot.posToVal(event.offsetX, 'x'),
          plot.posToVal(event.offsetY, 'y'),
        ),
      ),
    );
    over.addEventListener('dblclick', () => show(undefined));
    over.addEventListener('pointerdown', () => (draggedPx = 0));
    over.addEventListener('pointermove', ({ buttons, movementX, movementY }) => {
      if (buttons !== 1) return;
      draggedPx += Math.abs(movementX) + Math.abs(movementY);
      const shifted = (scale: 'x' | 'y', px: number): [number, number] =>
        frameOf()[scale].map((end) => end + plot.posToVal(0, scale) - plot.posToVal(px, scale)) as [number, number];
      show({ x: shifted('x', movementX), y: shifted('y', movementY) });
    });
    over.addEventListener('pointerup', ({ offsetX, offsetY }) => {
      const traceIndex = nearestTrace(
        layers(),
        (x, y) => Math.hypot(plot.valToPos(x, 'x') - offsetX, plot.valToPos(y, 'y') - offsetY),
        PICK_PX,
      );
      if (draggedPx < 4 && traceIndex !== undefined) pick(traceIndex);
    });
  };

  return {
    padding: [PADDING_PX, PADDING_PX, 0, 0],
    cursor: { show: false },
    scales: { x: { time: false, range: () => frameOf().x }, y: { range: () => frameOf().y } },
    axes: [
      axis({ label: labels[0], size: X_AXIS_PX, labelSize: LABEL_PX, space: 90 }),
      axis({ label: labels[1], size: Y_AXIS_PX, labelSize: LABEL_PX, space: 28 }),
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: {
      ready: [listen],
      draw: [(plot) => drawLayers(plot, layers())],
      setSize: [(plot) => queueMicrotask(() => plot.setData(plot.data))],
    },
  };
}
