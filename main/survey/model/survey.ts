// The one model of a survey. Probes and a pass over every header each make observations, and both are read alike.
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { BinGrid, Lines, Suggestion, Survey } from '../../../shared/protocol/survey';
import { misfits, placeOfBin, positionsOf } from './bin-fit';
import { columnReader, type ColumnReader } from './columns';
import type { Binning } from './line-bytes';
import { changesOf, isStacked, sortedBy, type Order } from './trace-order';

/** About a centimetre. */
const DEGREE_DECIMALS = 7;
const GATHER_KEYS = ['iline', 'fldr', 'cdp', 'ep', 'xline', 'offset'];

export interface Observations extends Order {
  /** Of a binned survey. */
  lines?: { inlines: Lines; crosslines: Lines; residual: number };
  proved: boolean;
}

/** Columns in which `iline` and `xline` are the line numbers, wherever those were found. */
export function surveyColumns(block: HeaderBlock, fields: FieldSet, { lines, proposedLines }: Binning): ColumnReader {
  const column = columnReader(block, fields);
  if (!lines || !proposedLines) return column;
  const [iline, xline] = lines.map((field) => block.column(field) as Float64Array);
  return (name, scaled) => (name === 'iline' ? iline : name === 'xline' ? xline : column(name, scaled));
}

export function largestMisfit(column: ColumnReader, { fit, positions, plane }: Binning): number {
  if (!fit || !positions) return 0;
  const distances = misfits(fit, [column('iline'), column('xline')], positionsOf(column, positions, plane));
  return distances.reduce((most, distance) => Math.max(most, distance), 0);
}

function nameOf({ lines }: Binning, name: string): string {
  return name.replace(/\b[ix]line$/, (usual) => lines?.[usual === 'iline' ? 0 : 1].name ?? usual);
}

function gridOf(binning: Binning, { inlines, crosslines, residual }: NonNullable<Observations['lines']>): BinGrid {
  const { fit, plane } = binning;
  const binSize = fit && Math.hypot(...fit.perCrossline) * crosslines.step;
  // To about a ten-thousandth of a bin.
  const decimals = binSize ? Math.max(0, Math.min(12, 4 - Math.floor(Math.log10(binSize)))) : 0;
  const rounded = (value: number | undefined, places = decimals): number | null =>
    value === undefined ? null : Number(value.toFixed(places)) + 0;
  const corners = [
    [inlines.first, crosslines.first],
    [inlines.first, crosslines.last],
    [inlines.last, crosslines.last],
    [inlines.last, crosslines.first],
  ].map(([iline, xline]) => {
    const [x, y] = fit ? placeOfBin(fit, iline, xline).map((value, axis) => value / (plane?.metres[axis] ?? 1)) : [];
    const places = plane ? DEGREE_DECIMALS : Math.max(0, decimals - 1);
    return { iline, xline, x: rounded(x, places), y: rounded(y, places) };
  });
  const azimuth = fit && (Number(((Math.atan2(...fit.perCrossline) * 180) / Math.PI).toFixed(4)) + 360) % 360;
  return {
    inlineField: nameOf(binning, 'iline'),
    crosslineField: nameOf(binning, 'xline'),
    inlines,
    crosslines,
    inlineSpacing: rounded(fit && Math.hypot(...fit.perInline) * inlines.step),
    crosslineSpacing: rounded(binSize),
    azimuth: rounded(azimuth, 4),
    corners,
    residual: rounded(fit && residual),
    ...(plane && { angular: true }),
  };
}

export function describeSurvey(binning: Binning, observed: Observations): Survey {
  const { lines, proved } = observed;
  return {
    kind: lines || binning.areal ? '3d' : '2d',
    stacked: isStacked(observed),
    sortedBy: sortedBy(observed.steps).map((name) => nameOf(binning, name)),
    proved,
    grid: lines && gridOf(binning, lines),
    proposedLines: binning.proposedLines,
  };
}

/** A key that holds still for runs of traces, the file's own order first, and a field that moves within those. */
export function suggest(binning: Binning, { steps, adjacent, pairs }: Order, fields: FieldSet): Suggestion {
  const moves = (name: string): boolean =>
    changesOf(steps[name]) > 0 && fields.find(nameOf(binning, name)) !== undefined;
  const [slowest = ''] = sortedBy(steps).map((name) => name.replace('-', ''));
  const key = [...(GATHER_KEYS.includes(slowest) ? [slowest] : []), ...GATHER_KEYS].find(
    (name) => moves(name) && changesOf(adjacent[name]) < pairs / 2,
  );
  const within = { iline: ['xline'], xline: ['iline'] }[key ?? ''] ?? (key ? ['offset', 'tracf', 'cdp'] : undefined);
  const along = (within ?? ['cdp', 'xline', 'iline', 'offset', 'tracf']).find((name) => name !== key && moves(name));
  const axisFields = [key, along].filter((name) => name !== undefined).map((name) => nameOf(binning, name));
  const isCube = binning.lines !== undefined && (key === 'iline' || key === 'xline') && moves('iline');
  return { key: key && nameOf(binning, key), axisFields, ...(isCube && { inline: nameOf(binning, 'iline') }) };
}
