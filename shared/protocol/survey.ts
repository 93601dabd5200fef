// What is known of a file's geometry and order, as `survey`, `check` and the window all show it.
import { formatRounded } from '../wording';

/** Ascending, whichever way the file runs. */
export interface Lines {
  first: number;
  last: number;
  step: number;
}

export interface BinGrid {
  /** A field's name, or `BYTE:TYPE`. */
  inlineField: string;
  crosslineField: string;
  inlines: Lines;
  crosslines: Lines;
  /** Between neighbouring lines of that kind. This and the rest are null where the traces have no coordinates. */
  inlineSpacing: number | null;
  crosslineSpacing: number | null;
  /** Of rising crossline numbers, in degrees clockwise from grid north. */
  azimuth: number | null;
  /** Of the full rectangle. */
  corners: { iline: number; xline: number; x: number | null; y: number | null }[];
  /** The furthest that a trace which was read lies from the centre of its bin. */
  residual: number | null;
  /** Set where the coordinates are angles: the corners are then in degrees, and the lengths in metres. */
  angular?: true;
}

export interface Survey {
  kind: '2d' | '3d';
  /** Null where the headers do not tell. */
  stacked: boolean | null;
  /** Field names, the slowest first; a leading "-" for descending. */
  sortedBy: string[];
  /** Whether every header was seen. */
  proved: boolean;
  grid?: BinGrid;
  /** Where the line numbers seem to be, when they are not at bytes 189 and 193: definitions, the likeliest first. */
  proposedLines?: { inline: string[]; crossline: string[] };
}

/** The field to gather by, and the fields to label traces with. */
export interface Suggestion {
  key?: string;
  axisFields: string[];
  /** Set for a cube that is in order by its lines: the field that holds the inline. */
  inline?: string;
}

export function surveyRows(
  { kind, stacked, sortedBy, proved, grid, proposedLines }: Survey,
  more = '',
): [string, string][] {
  const range = ({ first, last, step }: Lines, field: string, usual: string): string =>
    `${first} to ${last}, step ${step}${field === usual ? '' : ` (in ${field})`}`;
  const dimensions = proposedLines && !grid ? 'probably 3D' : kind.toUpperCase();
  const stacking = stacked === null ? 'stacking unknown' : stacked ? 'stacked' : 'not stacked';
  const measured = (value: number | null | undefined, text: (shown: string) => string): string | undefined =>
    typeof value === 'number' ? text(formatRounded(value, 6)) : undefined;
  const length = (shown: string): string => (grid?.angular ? `${shown} m` : shown);
  const rows: [string, string | undefined | false][] = [
    ['Survey', `${dimensions}, ${stacking}${more}`],
    ['Sorted by', sortedBy.join(', ') || 'no standard field'],
    ['Inlines', grid && range(grid.inlines, grid.inlineField, 'iline')],
    ['Crosslines', grid && range(grid.crosslines, grid.crosslineField, 'xline')],
    ['Inline spacing', measured(grid?.inlineSpacing, length)],
    ['Crossline spacing', measured(grid?.crosslineSpacing, length)],
    ['Azimuth', measured(grid?.azimuth, (degrees) => `${degrees}°`)],
    ...(grid?.corners ?? []).map(({ iline, xline, x, y }): [string, string | false] => [
      `Corner ${iline}/${xline}`,
      x !== null && (grid?.angular ? `${x}°, ${y}°` : `${x}, ${y}`),
    ]),
    ['Off the grid', measured(grid?.residual, (distance) => `at most ${length(distance)}`)],
    ['Likely inline', proposedLines?.inline.join(' or ')],
    ['Likely crossline', proposedLines?.crossline.join(' or ')],
    ['Known from', !proved && 'probes, not every header'],
  ];
  return rows.flatMap(([label, value]) => (value ? [[label, value]] : []));
}
