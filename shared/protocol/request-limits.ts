export const REQUEST_LIMITS = {
  /** In one paste. */
  cells: 100_000,
  rows: 20_000,
  /** The files and folders in a batch's list. A folder may hold any number. */
  batchEntries: 10_000,
  tileTraces: 128,
  /** The values in one tile. */
  tileValues: 1 << 22,
  sliceBins: 1 << 22,
  imageBytes: 24 << 20,
  messageBytes: 32 << 20,
} as const;

/** What a path is being chosen for. Those that start with `save` name an output. */
export const CHOICE_PURPOSES = [
  'seismic',
  'table',
  'navigation',
  'projection',
  'layout',
  'text',
  'folder',
  'saveFolder',
  'saveTable',
  'saveSeismic',
  'saveLayout',
  'saveText',
  'saveImage',
  'saveOutline',
] as const;

export type ChoicePurpose = (typeof CHOICE_PURPOSES)[number];

export const SEISMIC_EXTENSIONS = ['sgy', 'segy', 'seg', 'su'];

const SEISMIC = { kind: 'SEG-Y and Seismic Unix', extensions: SEISMIC_EXTENSIONS };
const LAYOUT = { kind: 'Field layouts', extensions: ['json'] };

export const CHOICES: Record<
  ChoicePurpose,
  { title: string; picks: 'files' | 'file' | 'folder' | 'output'; kind?: string; extensions?: string[] }
> = {
  seismic: { title: 'Open', picks: 'files', ...SEISMIC },
  table: {
    title: 'Import table',
    picks: 'file',
    kind: 'Tables',
    extensions: ['csv', 'tsv', 'txt', 'dat', 'prn', 'xlsx'],
  },
  navigation: {
    title: 'Choose the navigation files',
    picks: 'files',
    kind: 'SPS, P1/90 and SEG-P1',
    extensions: 'sps rps xps s r x s01 r01 x01 p190 190 uko ukooa sp1 segp1 nav txt dat'.split(' '),
  },
  projection: { title: 'Load a coordinate system', picks: 'file', kind: 'Projections', extensions: ['prj', 'wkt'] },
  layout: { title: 'Load custom fields', picks: 'file', ...LAYOUT },
  text: {
    title: 'Load a text header',
    picks: 'file',
    kind: 'Text',
    extensions: ['txt', 'asc', 'ebc', 'ebcdic', 'hdr'],
  },
  folder: { title: 'Choose a folder of SEG-Y files', picks: 'folder' },
  saveFolder: { title: 'Choose a folder to write into', picks: 'folder' },
  saveTable: { title: 'Export to', picks: 'output', kind: 'CSV', extensions: ['csv'] },
  saveSeismic: { title: 'Save a copy as', picks: 'output', ...SEISMIC },
  saveLayout: { title: 'Save custom fields', picks: 'output', ...LAYOUT },
  saveText: { title: 'Save the text header as', picks: 'output', kind: 'Text', extensions: ['txt'] },
  saveOutline: {
    title: 'Export outlines to',
    picks: 'output',
    kind: 'Shapefile or GeoJSON',
    extensions: ['shp', 'geojson'],
  },
  saveImage: { title: 'Save view as', picks: 'output', kind: 'PNG', extensions: ['png'] },
};
