import { SAMPLE_FORMATS } from './samples';
import type { Value } from './value-types';

type CodeTable = Record<number, string>;

function numbered(first: number, meanings: string): CodeTable {
  return Object.fromEntries(meanings.split('|').map((meaning, position) => [first + position, meaning]));
}

const CODE_TABLES = {
  traceId: numbered(
    -1,
    'other|unknown|seismic data|dead|dummy|time break|uphole|sweep|timing|water break|near-field gun signature|' +
      'far-field gun signature|pressure sensor|vertical component|cross-line component|in-line component|' +
      'rotated vertical component|rotated transverse component|rotated radial component|vibrator reaction mass|' +
      'vibrator baseplate|vibrator ground force|vibrator reference|time-velocity pairs|time-depth pairs|' +
      'depth-velocity pairs|depth-domain seismic data',
  ),
  dataUse: numbered(1, 'production|test'),
  coordinateUnits: numbered(1, 'length (metres or feet)|seconds of arc|decimal degrees|degrees, minutes, seconds'),
  gainType: numbered(1, 'fixed|binary|floating point'),
  noYes: numbered(1, 'no|yes'),
  yesNo: numbered(1, 'yes|no'),
  sweepType: numbered(1, 'linear|parabolic|exponential|other'),
  taperType: numbered(1, 'linear|cosine squared|other'),
  timeBasis: numbered(1, 'local|GMT|other|UTC|GPS'),
  overtravel: numbered(1, 'down or behind|up or ahead'),
  valueUnit: numbered(
    -1,
    'other|unknown|pascal|volt|millivolt|ampere|metre|metre per second|metre per second squared|newton|watt',
  ),
  sourceType: numbered(
    0,
    'unknown|vibratory, vertical|vibratory, cross-line|vibratory, in-line|impulsive, vertical|impulsive, cross-line|' +
      'impulsive, in-line|distributed impulsive, vertical|distributed impulsive, cross-line|distributed impulsive, in-line',
  ),
  sourceUnit: numbered(-1, 'other|unknown|joule|kilowatt|pascal|bar|bar-metre|newton|kilogram'),
  format: { ...Object.fromEntries(SAMPLE_FORMATS.map(({ code, label }) => [code, label])), 4: 'fixed point with gain' },
  sorting: numbered(
    -1,
    'other|unknown|as recorded|CDP ensemble|single-fold continuous profile|horizontally stacked|common source point|' +
      'common receiver point|common offset|common midpoint|common conversion point',
  ),
  recovery: numbered(1, 'none|spherical divergence|AGC|other'),
  lengthUnit: numbered(1, 'metres|feet'),
  impulsePolarity: numbered(
    1,
    'pressure increase or upward motion is negative|pressure increase or upward motion is positive',
  ),
  vibratoryPolarity: Object.fromEntries(
    [1, 2, 3, 4, 5, 6, 7, 8].map((code) => [code, `signal lags the pilot by ${(code - 1) * 45}° ± 22.5°`]),
  ),
  revision: { 0: 'revision 0', 256: 'revision 1', 512: 'revision 2.0', 513: 'revision 2.1' },
  fixedLength: numbered(0, 'lengths may vary|all traces have one length'),
} satisfies Record<string, CodeTable>;

export type CodeTableName = keyof typeof CODE_TABLES;

/** What a coded value means, or nothing for a plain field or a code that the standard does not list. */
export function meaningOf(table: CodeTableName | undefined, value: Value): string {
  return (table && (CODE_TABLES[table] as CodeTable)[Number(value)]) ?? '';
}
