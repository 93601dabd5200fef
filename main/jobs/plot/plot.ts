import { ownRange, type Range } from '../../../shared/display/colour-scale';
import { plainName } from '../../../shared/display/field-names';
import { figureShapes, pictureBox, PRINT_PALETTE } from '../../../shared/display/figure';
import type { HeaderLine } from '../../../shared/display/header-line';
import { rasterise, type Picture } from '../../../shared/display/raster';
import { joinSpans, usualSpan } from '../../../shared/display/records';
import type { Look, Processing } from '../../../shared/display/settings';
import { unpackTile } from '../../../shared/display/tile';
import { clipLevel, fullViewport, sampleBin, traceStep } from '../../../shared/display/viewport';
import { UserError } from '../../../shared/errors';
import { formatOnAxis, onAxis, optionAxis } from '../../../shared/format/axis';
import { lengthUnitOf } from '../../../shared/format/length-unit';
import { countTraces, sequence, spread, traceFinder } from '../../../shared/ranges';
import type { Selection } from '../../../shared/expression/selection';
import { namesOf, withReader, type Dataset } from '../../edit/dataset';
import { readPaged } from '../../io/paged-file';
import type { Job } from '../../threads/job';
import { allTraces } from '../../survey/select/chunks';
import { verifiedOrder } from '../../survey/order/order';
import { checkSelection } from '../../survey/select/select';
import { probeSuggestion } from '../../survey/model/probed';
import { extentPositions, readExtent, readRecords, readTile } from '../view/display-data';
import { pageAsPng } from './page';

export interface PlotOptions {
  selection: Selection;
  timeMs?: [number, number];
  look: Look;
  /** The colour scale's ends. Automatic if undefined. */
  range?: Range;
  line?: HeaderLine;
  processing: Processing;
  axisFields?: string[];
  title: string;
  width: number;
  height: number;
  /** Pixels to each of the figure's own, as on a high-density screen. */
  ratio: number;
}

/** How many traces are selected, and a way to fetch those at some positions without listing them all. */
async function positionsIn(
  job: Job,
  dataset: Dataset,
  selection: Selection,
): Promise<{ count: number; tracesAt: (positions: Float64Array) => Float64Array }> {
  const { ranges = allTraces(dataset.source.layout), where, sort: keys = [], scaled } = selection;
  if (where !== undefined || keys.length > 0) {
    const order = await verifiedOrder(job, dataset, { keys, ranges: selection.ranges, where, scaled });
    return {
      count: order.traceCount,
      tracesAt: (positions) =>
        readPaged(order.tracesPath, (traces) => positions.map((position) => traces.at(position))),
    };
  }
  const traceAt = traceFinder(ranges);
  return { count: countTraces(ranges), tracesAt: (positions) => positions.map(traceAt) };
}

/** The seismic display as a PNG. Only the traces that are drawn are read. */
export async function plotDataset(job: Job, dataset: Dataset, options: PlotOptions): Promise<Uint8Array> {
  const { selection, look, processing, width, height, ratio, timeMs, line } = options;
  const { unconfirmed } = selection;
  const axis = optionAxis(dataset.source.layout);
  checkSelection(dataset, selection);
  const { count, tracesAt } = await positionsIn(job, dataset, selection);
  if (count === 0) throw new UserError('there is no trace to plot.');

  const figure = withReader(dataset, 'view', (reader) => {
    const axisFields = options.axisFields ?? probeSuggestion(reader).axisFields;
    const area = pictureBox({ width, height, axisFields });
    const judged = readExtent(reader, tracesAt(spread(count, extentPositions(count))), processing);
    const step = traceStep(fullViewport(count, judged), area.width, look.mode);
    const drawn = tracesAt(sequence(0, Math.ceil(count / step), step));
    // A seabed may rise or fall further between the traces that the extent was judged from.
    const extent = judged.wanders ? { ...judged, ...joinSpans(judged, usualSpan(readRecords(reader, drawn))) } : judged;
    if (timeMs && (timeMs[0] > extent.endMs || timeMs[1] < extent.startMs))
      throw new UserError(
        `the traces run from ${onAxis(extent.startMs, axis)} to ${formatOnAxis(extent.endMs, axis)}, outside that time range.`,
      );
    const viewport = {
      ...fullViewport(count, extent),
      ...(timeMs && { topMs: timeMs[0], bottomMs: Math.max(timeMs[1], timeMs[0] + extent.intervalMs) }),
    };
    const request = {
      processing: { ...processing, lineField: line?.field },
      bin: sampleBin(viewport, area.height * ratio, extent.intervalMs),
      fields: unconfirmed ? [...axisFields, unconfirmed.field] : axisFields,
      scaled: selection.scaled,
    };
    const traces = unpackTile(readTile(reader, drawn, request), 0, step).filter(
      ({ headers }) => !unconfirmed || Number(headers.at(-1)) === unconfirmed.value,
    );
    const range = options.range ?? ownRange(extent, look.clipPercentile);
    const scene = { traces, step, viewport, look, range, line, clip: clipLevel(extent, look.clipPercentile) };
    return {
      width,
      height,
      scene,
      processing,
      axisFields,
      axisLabels: axisFields.map((name) => plainName(reader.fields.get(name))),
      title: options.title,
      stated: dataset.source.layout.stated,
      depthUnit: lengthUnitOf(namesOf(dataset, false).fileHeader),
    };
  });

  const draw = (picture: Picture): void => rasterise(picture, figure.scene, ratio);
  return pageAsPng(options, pictureBox(figure), draw, figureShapes(figure, PRINT_PALETTE));
}
