import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { catalogue } from '../../main/geo/catalogue';
import { converter, parseCrs, wktOf } from '../../main/geo/crs';
import { askProj, distanceFromProj } from '../support/proj.js';

const CENTIMETRE = 0.01;

/** A seeded sample, and the first system of each combination of terms, since most are transverse Mercators. */
function sample() {
  const all = catalogue();
  const seed = Number(process.env.TEST_SEED ?? 1);
  const [drawn] = fc.sample(fc.shuffledSubarray(all, { minLength: 300, maxLength: 300 }), { seed, numRuns: 1 });
  const kinds = new Map(all.toReversed().map((entry) => [entry.proj.replace(/=[-\d.]+| \+ellps=\S+/g, ''), entry]));
  return process.env.ALL_SYSTEMS ? all : [...new Set([...drawn, ...kinds.values()])];
}

it('agrees with PROJ to 1 cm in both directions, or refuses the system by name', () => {
  const entries = sample();
  const answers = askProj(entries.map(({ code, area }) => [`EPSG:${code}`, area]));
  const agreeing = entries.filter(({ code, name }, at) => {
    let crs;
    try {
      crs = parseCrs(`EPSG:${code}`);
    } catch (error) {
      expect(error.message).toContain(`${name} (EPSG:${code}): `);
      expect(error.message).toContain('not supported');
      return false;
    }
    expect(answers[at], name).not.toBeNull();
    expect(distanceFromProj(crs, answers[at]), name).toBeLessThan(CENTIMETRE);
    return true;
  });
  expect(agreeing.length).toBeGreaterThan(Math.max(200, 0.9 * entries.length));
});

const python = (script, ...args) =>
  JSON.parse(execFileSync('/usr/bin/python3', ['-c', `import json, sys, pyproj\n${script}`, ...args]));
const VARIED = [23031, 2263, 27572, 28992, 3376, 2056, 3413, 3031, 3005, 2048, 30200, 27200, 3395, 20350, 4267];

it.each(['WKT1_GDAL', 'WKT1_ESRI'])('reads a .prj file in %s as the system that it was made from', (form) => {
  const codes = [...VARIED, 3857];
  const texts = python(`print(json.dumps([pyproj.CRS(code).to_wkt("${form}") for code in [${codes}]]))`);
  const systems = codes.map((code) => parseCrs(`EPSG:${code}`));
  askProj(systems.map(({ code, area }) => [`EPSG:${code}`, area])).forEach((answer, at) => {
    expect(distanceFromProj(parseCrs(texts[at]), answer), texts[at]).toBeLessThan(CENTIMETRE);
    expect(parseCrs(texts[at]).datum).toBe(systems[at].datum);
  });
});

it('writes a .prj file that PROJ reads as the same system', () => {
  const systems = VARIED.map((code) => ({ ...parseCrs(`EPSG:${code}`), wkt: undefined }));
  askProj(systems.map((crs) => [wktOf(crs), crs.area])).forEach((answer, at) =>
    expect(distanceFromProj(systems[at], answer), systems[at].name).toBeLessThan(CENTIMETRE),
  );
});

it('agrees with PROJ on a standard parallel at the equator', () => {
  const texts = ['lcc +lat_1=45 +lat_2=0', 'aea +lat_1=0 +lat_2=45'].map((own) => `+proj=${own} +lat_0=20 +ellps=intl`);
  askProj(texts.map((text) => [text, [-1, 30, 3, 40]])).forEach((answer, at) =>
    expect(distanceFromProj(parseCrs(texts[at]), answer), texts[at]).toBeLessThan(CENTIMETRE),
  );
});

it('takes seven parameters as a position vector, as +towgs84 does', () => {
  const shift = [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489];
  const grid = '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy';
  const script = 'print(json.dumps(pyproj.Transformer.from_crs(sys.argv[1], 32630).transform(530000, 180000)))';
  const [x, y] = python(script, `${grid} +towgs84=${shift}`);
  const own = converter(parseCrs('EPSG:27700'), parseCrs('EPSG:32630'), shift)(530_000, 180_000);
  expect(Math.hypot(own[0] - x, own[1] - y)).toBeLessThan(0.001);
});
