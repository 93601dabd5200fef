// Trims epsg-index, which is 40 MB, to the rows that main/geo/catalogue.ts reads.
import fs from 'node:fs';
import zlib from 'node:zlib';

/** The higher codes in the package are Esri's, as are a few of the lower. */
const LAST_EPSG_CODE = 32_767;
const HORIZONTAL = /^CRS-(PROJ|GEOG|GEOG3D|COMPOUND)CRS$/;

export const EPSG_CREDIT = `EPSG Geodetic Parameter Dataset

The coordinate systems are taken from the EPSG Dataset, which is owned by the International Association of Oil & Gas
Producers (IOGP), under the terms at https://epsg.org/terms-of-use.html. It is provided as is, without warranty.
This is a subset: it leaves out every transformation between datums.
`;

function rowOf({ code, name, proj4, wkt, bbox, area }) {
  const [north, west, south, east] = bbox ?? [];
  return {
    code: Number(code),
    name,
    proj: (proj4 ?? '').replace(
      / \+(towgs84|nadgrids|geoidgrids|geoid_crs|vunits|no_defs|type|wktext)\b.*?(?= \+|$)/g,
      '',
    ),
    wkt: (wkt ?? '').replace(/,TOWGS84\[.*?\]|,EXTENSION\["PROJ4_GRIDS".*?\]/g, ''),
    area: bbox ? [west, south, east, north] : undefined,
    region: /^World\b/.test(area) ? 'World' : (area ?? ''),
  };
}

export function writeEpsg(allPath, outputPath) {
  const rows = Object.values(JSON.parse(fs.readFileSync(allPath, 'utf8')))
    .filter(({ kind }) => HORIZONTAL.test(kind))
    .filter(({ code, wkt }) => Number(code) <= LAST_EPSG_CODE && !wkt?.endsWith(`"ESRI","${code}"]]`))
    .map(rowOf);
  fs.writeFileSync(outputPath, zlib.gzipSync(JSON.stringify(rows)));
}
