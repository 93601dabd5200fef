import { PRINT_PALETTE } from '../../../shared/display/figure';
import { describeDisplay, NO_PROCESSING } from '../../../shared/display/settings';
import {
  lineCount,
  rasteriseSlice,
  sliceBox,
  sliceClip,
  sliceRange,
  sliceShapes,
  someLines,
  type SliceFigure,
} from '../../../shared/display/slice';
import { UserError } from '../../../shared/errors';
import { axisOf, formatOnAxis } from '../../../shared/format/axis';
import type { Dataset } from '../../edit/dataset';
import type { Located } from '../../survey/seek/locate';
import type { Job } from '../../threads/job';
import { readSlice } from '../slice/slice';
import { isProvable, proveSurvey } from '../survey/survey';
import { pageAsPng } from './page';
import type { PlotOptions } from './plot';

/** The proof of a larger survey would take longer than its slice. */
const PROVED_TRACES = 5e6;
/** Lines that were found in other fields keep those fields' names, which say where. */
const PLAIN_NAMES = new Map([
  ['iline', 'Inline'],
  ['xline', 'Crossline'],
]);

/** A time slice as a PNG. At most one bin is read for each of the figure's pixels. */
export async function plotSlice(
  job: Job,
  dataset: Dataset,
  timeMs: number,
  options: Pick<PlotOptions, 'look' | 'range' | 'title' | 'width' | 'height' | 'ratio'>,
  beforeScan?: () => Promise<void>,
): Promise<Located<Uint8Array>> {
  const { look, title, width, height } = options;
  const { survey: probed, binning } = await job.run('survey.probe', dataset);
  const proves = !probed.proved && isProvable(dataset.source) && dataset.source.layout.traceCount <= PROVED_TRACES;
  const { grid } = proves ? await proveSurvey(job, dataset, binning) : probed;
  if (!grid || !binning.lines)
    throw new UserError(
      'a slice needs a 3D survey with inline and crossline numbers. If they are at other bytes, place iline and xline there with --define.',
    );
  const area = sliceBox(options);
  const [inlines, crosslines] = [someLines(grid.inlines, area.height), someLines(grid.crosslines, area.width)];
  const { found: slice, assumed } = await readSlice(
    job,
    dataset,
    { lines: binning.lines, inlines, crosslines },
    timeMs,
    beforeScan,
  );
  const thinned = inlines.length < lineCount(grid.inlines) || crosslines.length < lineCount(grid.crosslines);
  const range = options.range ?? sliceRange(slice, look.clipPercentile);
  const figure: SliceFigure = {
    ...{ width, height, slice, look, range, inlines: grid.inlines, crosslines: grid.crosslines },
    names: [
      PLAIN_NAMES.get(grid.inlineField) ?? grid.inlineField,
      PLAIN_NAMES.get(grid.crosslineField) ?? grid.crosslineField,
    ],
    clip: sliceClip(slice, look.clipPercentile),
    title: `${title}  ·  slice at ${formatOnAxis(timeMs, axisOf(dataset.source.layout, look.depth ? '' : undefined))}`,
    caption:
      describeDisplay(look, NO_PROCESSING, 1, 1, range) +
      (thinned ? `  ·  ${inlines.length} × ${crosslines.length} bins read` : ''),
  };
  const png = pageAsPng(
    options,
    area,
    (picture) => rasteriseSlice(picture, figure),
    sliceShapes(figure, PRINT_PALETTE),
  );
  return { found: png, assumed };
}
