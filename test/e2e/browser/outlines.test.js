import fs from 'node:fs';
import { expect, it } from 'vitest';
import { cube, shapesIn, straightLine, surveyBytes } from '../../support/outlines.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();

it('exports the open file as a shapefile, and its folder as GeoJSON once it has a datum shift', async () => {
  const w = await serve({ 'a.sgy': surveyBytes(straightLine(9)), 'bad.sgy': '', 'c.sgy': surveyBytes(cube(5)) });
  await w.menu('File', 'Export outlines…');
  await w.button('Export…').click();
  await w.chooseFile('a.shp');
  await w.sees('Wrote 1 line to a.shp.');
  expect(shapesIn(w.at('a.shp'))[0].parts.flat(2)).toEqual([0, 0, 200, 0]);

  await w.menu('File', 'Export outlines…');
  await w.button('Add a folder…').click();
  await w.button('Choose').click();
  await w.label('Format').selectOption('geojson');
  await w.label('The files are in').fill('EPSG:23031');
  await w.label('Datum shift to WGS 84').waitFor();
  expect(await w.button('Export…').isDisabled()).toBe(true);
  await w.label('Datum shift to WGS 84').fill('-87,-98,-121');
  await w.button('Export…').click();
  await w.chooseFile('all.geojson');
  await w.sees('Wrote 1 area and 1 line to all.geojson.');
  await w.sees(/Left out 1 file.*bad\.sgy: the file is empty/);
  const { features } = JSON.parse(fs.readFileSync(w.at('all.geojson'), 'utf8'));
  expect(features.map(({ properties, geometry }) => [properties.name, geometry.type])).toEqual([
    ['a', 'LineString'],
    ['c', 'Polygon'],
  ]);
});

it('asks for the system by its label in the window when a GeoJSON name is typed without one', async () => {
  const w = await serve({ 'a.sgy': surveyBytes(straightLine(9)) });
  await w.menu('File', 'Export outlines…');
  await w.button('Export…').click();
  await w.chooseFile('a.geojson');
  await w.sees(/needs the system that the files are in\. Choose it under "The files are in"/);
  expect(fs.existsSync(w.at('a.geojson'))).toBe(false);
});
