import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { output } from '../support/cli.js';
import { BIN_AREA, cube, ringArea, straightLine, surveyBytes } from '../support/outlines.js';
import { scratch, scratchFile } from '../support/scratch.js';

const SCRIPT = `
import json, sys
from osgeo import ogr, osr
ogr.UseExceptions()
source = ogr.Open(sys.argv[1])
layer, grid = source.GetLayer(), osr.SpatialReference()
grid.SetFromUserInput(sys.argv[2])
found = []
for feature in layer:
    shape = feature.GetGeometryRef().Clone()
    valid = shape.IsValid()
    if sys.argv[1].endswith("json"):
        shape.TransformTo(grid)
    size = shape.Area() if shape.GetDimension() == 2 else shape.Length()
    found.append({**feature.items(), "valid": valid, "size": size, "box": shape.GetEnvelope(), "crs": layer.GetSpatialRef().GetName()})
print(json.dumps(found))
`;
const ED50 = '+proj=utm +zone=31 +ellps=intl +towgs84=-87,-98,-121';
const read = (file) => JSON.parse(execFileSync('/usr/bin/python3', ['-c', SCRIPT, file, ED50], { encoding: 'utf8' }));

// Bins that meet at corners, in holes and islands of every kind.
let state = 1;
const speckled = cube(40, () => ((state = (state * 48_271) % 2_147_483_647) % 10 < 6 ? {} : { trid: 2 }), -1);
const live = speckled.filter(({ trid }) => !trid).length;

it('GDAL reads a valid shapefile with its system, its ranges, and a long name that is not ASCII', () => {
  const folder = scratch(`${'地震 '.repeat(20)}a/${'é'.repeat(90)}`);
  fs.mkdirSync(folder, { recursive: true });
  const [file, target] = [path.join(folder, 'Ærø 線.sgy'), scratch('a.shp')];
  fs.writeFileSync(file, surveyBytes(speckled));
  output('outline', scratchFile('b.sgy', surveyBytes(cube(3))), file, '--crs', 'EPSG:23031', '-o', target);
  const [, found] = read(target);
  expect(found.file + found.file2).toBe(file);
  expect(found).toMatchObject({ name: 'Ærø 線', kind: '3D', valid: true, crs: 'ED50 / UTM zone 31N', cdp_min: null });
  expect(found).toMatchObject({ traces: 1600, live, iline_min: 100, iline_max: 139, xline_max: 2078 });
  expect(found.size / BIN_AREA).toBeCloseTo(live, 2);
});

it('GDAL brings shifted GeoJSON back to where the traces are, along the whole of a long line', () => {
  const files = [speckled, straightLine(2001)].map((headers) => scratchFile('a.sgy', surveyBytes(headers)));
  const target = scratch('a.geojson');
  output('outline', ...files, '--crs', 'EPSG:23031', '--datum-shift', '-87,-98,-121', '-o', target);
  const [area, line] = read(target);
  expect(area.valid).toBe(true);
  expect(area.size / BIN_AREA).toBeCloseTo(live, 1);
  expect(line.box).toEqual([450_000, 500_000, 6_470_000, 6_470_000].map((metres) => expect.closeTo(metres, 1)));
  const [polygons, points] = JSON.parse(fs.readFileSync(target)).features.map(({ geometry }) => geometry.coordinates);
  expect(points.length).toBeGreaterThan(16);
  for (const rings of polygons) expect(rings.map((ring) => ringArea(ring) > 0)).toEqual(rings.map((_, at) => at === 0));
});
