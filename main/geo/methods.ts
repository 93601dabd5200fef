// The projections that are offered, which are those that agree with PROJ, and how each is written in WKT 1.

export interface Method {
  proj: string;
  /** GDAL's name first. */
  wkt: string[];
  /** PROJ's names for what it takes, each with its names in WKT, GDAL's first. */
  parameters: Record<string, string[]>;
  /** What the name in WKT implies. */
  implies?: Record<string, string>;
}

const FALSE_ORIGIN = { x_0: ['false_easting'], y_0: ['false_northing'] };
const ORIGIN = {
  lat_0: ['latitude_of_origin', 'latitude_of_center'],
  lon_0: ['central_meridian', 'longitude_of_center', 'longitude_of_origin'],
  ...FALSE_ORIGIN,
};
const CENTRE = {
  lat_0: ['latitude_of_center', 'latitude_of_origin'],
  lon_0: ['longitude_of_center', 'central_meridian'],
  ...FALSE_ORIGIN,
};
const SCALE = { k_0: ['scale_factor'] };
const PARALLELS = { lat_1: ['standard_parallel_1'], lat_2: ['standard_parallel_2'] };
const TRUE_SCALE = { lat_ts: ['standard_parallel_1'] };
const HOTINE = {
  lat_0: CENTRE.lat_0,
  lonc: CENTRE.lon_0,
  alpha: ['azimuth'],
  gamma: ['rectified_grid_angle', 'xy_plane_rotation'],
  ...SCALE,
  ...FALSE_ORIGIN,
};

export const METHODS: Method[] = [
  { proj: 'tmerc', wkt: ['Transverse_Mercator', 'Gauss_Kruger'], parameters: { ...ORIGIN, ...SCALE } },
  {
    proj: 'tmerc',
    wkt: ['Transverse_Mercator_South_Orientated'],
    parameters: { ...ORIGIN, ...SCALE },
    implies: { axis: 'wsu' },
  },
  { proj: 'lcc', wkt: ['Lambert_Conformal_Conic_1SP'], parameters: { ...ORIGIN, ...SCALE } },
  { proj: 'lcc', wkt: ['Lambert_Conformal_Conic_2SP'], parameters: { ...ORIGIN, ...PARALLELS } },
  { proj: 'lcc', wkt: ['Lambert_Conformal_Conic'], parameters: { ...ORIGIN, ...PARALLELS, ...SCALE } },
  { proj: 'aea', wkt: ['Albers_Conic_Equal_Area', 'Albers'], parameters: { ...CENTRE, ...PARALLELS } },
  { proj: 'merc', wkt: ['Mercator_1SP'], parameters: { ...ORIGIN, ...SCALE } },
  { proj: 'merc', wkt: ['Mercator_2SP', 'Mercator'], parameters: { ...ORIGIN, ...TRUE_SCALE } },
  { proj: 'cass', wkt: ['Cassini_Soldner', 'Cassini'], parameters: ORIGIN },
  { proj: 'poly', wkt: ['Polyconic'], parameters: ORIGIN },
  { proj: 'laea', wkt: ['Lambert_Azimuthal_Equal_Area'], parameters: CENTRE },
  { proj: 'aeqd', wkt: ['Azimuthal_Equidistant'], parameters: CENTRE },
  { proj: 'cea', wkt: ['Cylindrical_Equal_Area'], parameters: { ...ORIGIN, ...TRUE_SCALE } },
  { proj: 'sterea', wkt: ['Oblique_Stereographic', 'Double_Stereographic'], parameters: { ...ORIGIN, ...SCALE } },
  { proj: 'stere', wkt: ['Stereographic'], parameters: { ...ORIGIN, ...SCALE } },
  {
    proj: 'stere',
    wkt: ['Polar_Stereographic', 'Stereographic_North_Pole', 'Stereographic_South_Pole'],
    parameters: {
      lat_ts: ['latitude_of_origin', 'standard_parallel_1'],
      lon_0: ORIGIN.lon_0,
      ...SCALE,
      ...FALSE_ORIGIN,
    },
  },
  {
    proj: 'omerc',
    wkt: ['Hotine_Oblique_Mercator_Azimuth_Center', 'Oblique_Mercator', 'Rectified_Skew_Orthomorphic_Center'],
    parameters: HOTINE,
  },
  {
    proj: 'omerc',
    wkt: [
      'Hotine_Oblique_Mercator',
      'Hotine_Oblique_Mercator_Azimuth_Natural_Origin',
      'Rectified_Skew_Orthomorphic_Natural_Origin',
    ],
    parameters: HOTINE,
    implies: { no_uoff: '' },
  },
  { proj: 'somerc', wkt: ['Swiss_Oblique_Cylindrical'], parameters: { ...CENTRE, ...SCALE } },
  { proj: 'nzmg', wkt: ['New_Zealand_Map_Grid'], parameters: ORIGIN },
  { proj: 'krovak', wkt: [], parameters: { ...CENTRE, ...SCALE, alpha: [] } },
  { proj: 'col_urban', wkt: [], parameters: { ...ORIGIN, h_0: [] } },
  { proj: 'eqearth', wkt: [], parameters: ORIGIN },
];
