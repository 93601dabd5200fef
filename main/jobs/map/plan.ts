// What kind of map a file has, from probes.
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { ANGULAR_COUNITS, longitudeShare } from '../../../shared/geo/angles';
import type { MapGrid } from '../../../shared/geo/bin-grid';
import { boxAround, boxHolds, type Box, type Point, type Positions } from '../../../shared/geo/box';
import type { MapContent, MapPoints } from '../../../shared/protocol/map';
import type { BinGrid } from '../../../shared/protocol/survey';
import type { DatasetReader } from '../../edit/dataset';
import { fitBins, placeOfBin, type PositionKind } from '../../survey/model/bin-fit';
import { columnReader, type ColumnReader } from '../../survey/model/columns';
import type { Binning } from '../../survey/model/line-bytes';
import { probeSurvey } from '../../survey/model/probed';
import { sampleHeaders } from '../../survey/model/sample';
import { coordinatesOf, countUnplaced, pointsIn, type Placing } from './positions';

const GLOBE: Box = [-360, -90, 360, 90];

export interface MapPlan extends Pick<MapContent, 'grid' | 'unitIsKnown' | 'unplaced'> {
  binning: Binning;
  /** Undefined for a file with neither coordinates nor lines. */
  placing?: Placing;
  /** Of the probes. */
  extent?: Box;
  hasCdps: boolean;
}

function kindsOf(column: ColumnReader, { positions }: Binning): Placing['kinds'] {
  const has = (kind: PositionKind): boolean => boxAround([coordinatesOf(column, kind)]) !== undefined;
  const [sources, receivers] = [has('source'), has('receiver')];
  const ensembles = positions === 'ensemble' || (!sources && !receivers && has('ensemble'));
  return {
    ...(receivers && { receivers: 'receiver' }),
    ...(ensembles ? { midpoints: 'ensemble' } : has('midpoint') && { midpoints: 'midpoint' }),
    ...(sources && { sources: 'source' }),
  };
}

/** The angle that most traces name, and whether most of their coordinates can be angles. */
function angleOf(column: ColumnReader, kind: PositionKind): { counit?: number; unitIsKnown: boolean } {
  const [xs] = coordinatesOf(column, kind);
  const named = column('counit').filter((_, row) => !Number.isNaN(xs[row]));
  const counit = named.sort()[named.length >> 1];
  if (!ANGULAR_COUNITS.includes(counit)) return { unitIsKnown: true };
  const [longitudes, latitudes] = coordinatesOf(column, kind, counit);
  const possible = longitudes.filter((longitude, row) => boxHolds(GLOBE, longitude, latitudes[row])).length;
  return 2 * possible > named.length ? { counit, unitIsKnown: true } : { unitIsKnown: false };
}

/** Undefined unless the lines say where the traces are, to within a bin. */
function fitGrid({ lines, positions }: MapPoints, angular: boolean, bins: BinGrid): MapGrid | undefined {
  const box = positions.midpoints && boxAround([positions.midpoints]);
  if (!lines || !positions.midpoints || !box) return undefined;
  // Far from the equator, square bins are far from square in degrees.
  const share = angular ? longitudeShare((box[1] + box[3]) / 2) : 1;
  const [xs, ys] = positions.midpoints;
  const fitted = fitBins(lines, [xs.map((x) => x * share || 0), ys.map((y) => y || 0)]);
  if (!fitted) return undefined;
  const { fit, usualMisfit } = fitted;
  const { inlines, crosslines } = bins;
  if (
    usualMisfit >
    Math.max(Math.hypot(...fit.perInline) * inlines.step, Math.hypot(...fit.perCrossline) * crosslines.step)
  )
    return undefined;
  const [origin, perInline, perCrossline] = [placeOfBin(fit, 0, 0), fit.perInline, fit.perCrossline].map(
    ([x, y]): Point => [x / share, y],
  );
  return { inlines, crosslines, origin, perInline, perCrossline };
}

function placingByLines(sample: HeaderBlock, fields: FieldSet, binning: Binning): Placing | undefined {
  const [inline, crossline] = binning.lines ?? [fields.find('iline'), fields.find('xline')];
  if (!inline || !crossline) return undefined;
  const placing: Placing = { units: 'lines', kinds: {}, lines: [inline, crossline] };
  const box = boxAround(Object.values(pointsIn(sample, fields, placing).positions));
  return box && (box[0] < box[2] || box[1] < box[3]) ? placing : undefined;
}

export function planMap(reader: DatasetReader): MapPlan {
  const { fields } = reader;
  const { survey, binning } = probeSurvey(reader);
  const sample = sampleHeaders(reader);
  const column = columnReader(sample, fields);
  const kinds = kindsOf(column, binning);
  const main = binning.positions ?? Object.values(kinds).at(0);
  const { counit, unitIsKnown } = main ? angleOf(column, main) : { unitIsKnown: true };
  const planned = (placing?: Placing, grid?: MapGrid): MapPlan => {
    const points = placing && pointsIn(sample, fields, placing);
    return {
      ...{ binning, placing, grid, unitIsKnown },
      extent: boxAround(Object.values<Positions>(points?.positions ?? {})),
      unplaced: { count: points ? countUnplaced(points) : sample.count, of: sample.count },
      hasCdps: column('cdp').some(Boolean),
    };
  };

  const bins = survey.grid && survey.grid.inlines.step > 0 && survey.grid.crosslines.step > 0 ? survey.grid : undefined;
  // Coordinates that are the same in every trace say less than the lines do.
  const byLines = binning.positions ? undefined : placingByLines(sample, fields, binning);
  if (byLines) {
    const lines = bins && { inlines: bins.inlines, crosslines: bins.crosslines };
    return planned(byLines, lines && { ...lines, origin: [0, 0], perInline: [0, 1], perCrossline: [1, 0] });
  }
  if (!main) return planned();
  const placing: Placing = { units: counit ? 'degrees' : 'length', kinds, counit, lines: binning.lines };
  const binned = { ...placing, kinds: { midpoints: main } };
  const grid = bins && fitGrid(pointsIn(sample, fields, binned), counit !== undefined, bins);
  return planned(grid ? binned : placing, grid);
}
