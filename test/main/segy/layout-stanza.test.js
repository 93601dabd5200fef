import { expect, it } from 'vitest';
import { output } from '../../support/cli.js';
import { joined, spsLine } from '../../support/navigation.js';
import { scratchFile } from '../../support/scratch.js';
import { segyFile } from '../../support/segy.js';

function fileWith(entries, extensionEntries, patch) {
  const xml = `<segy-layout>${entries}<extension name="SEG00001">${extensionEntries}</extension></segy-layout>`;
  const header = () => ({ sx: 12_345, sy: 67_890, scalco: -100 });
  return segyFile({ extended: [`((SEG:Layout))${xml}`], extensions: 1, binary: { minor: 1 }, header, patch });
}

const firstRow = (file, fields, ...options) =>
  output('headers', file, '--fields', fields, '--traces', '1', ...options).split('\n')[1];

it('reads the trace counters as unsigned', () => {
  const file = fileWith(
    '<entry name="linetrc" byte="1" type="linetrc"/><entry name="reeltrc" byte="5" type="reeltrc"/>',
    '<entry name="linetrc" byte="1" type="linetrc8"/><entry name="reeltrc" byte="9" type="reeltrc8"/>',
    (bytes) => bytes.fill(0xff, 0, 8).fill(0xff, 240, 256),
  );
  const [short, long] = [2n ** 32n - 1n, 2n ** 64n - 1n];
  expect(firstRow(file, 'tracl,tracr,ext1.tracl,ext1.tracr')).toBe(`1,${short},${short},${long},${long}`);
});

it.each(['', 'if-non-zero="0"'])('takes a zero in an extension field as the value, with "%s"', (attribute) => {
  const file = fileWith(
    '',
    `<entry name="sht_x" byte="97" type="ieee64" ${attribute}/>` +
      '<entry name="sht_y" byte="105" type="ieee64" if-non-zero="1"/>',
    (bytes) => bytes.fill(0, 336, 352),
  );
  expect(firstRow(file, 'sx,sy', '--scaled')).toBe('1,0,678.9');
  output('set', file, 'sx = 7.5', 'sy = 8.5', '--scaled');
  expect(firstRow(file, 'sx,sy', '--scaled')).toBe('1,7.5,8.5');
  expect(firstRow(file, 'sx,sy,ext1.sx,ext1.sy')).toBe('1,750,850,7.5,0');
});

it('writes the twins that hold zero, and no others, in an import, a grid, navigation and a reprojection', () => {
  const entry = (name, byte, ifNonZero) =>
    `<entry name="${name}" byte="${byte}" type="ieee64" if-non-zero="${ifNonZero}"/>`;
  const entries = [entry('sht_x', 97, 0), entry('sht_y', 105, 0), entry('rec_x', 113, 1), entry('cdp_x', 161, 0)];
  const file = fileWith('', entries.join(''), (bytes) => bytes.writeInt32BE(1, 188));

  // The source is at 0, 0, whatever its standard fields hold. The receiver moves 1000 m east.
  const system = (east) => `+proj=tmerc +datum=WGS84 +x_0=${east}`;
  output('reproject', file, '--from', system(500_000), '--to', system(501_000));
  expect(firstRow(file, 'sx,ext1.sx,gx,ext1.gx')).toBe('1,0,0,45110000,0');

  output('import', file, scratchFile('t.csv', 'trace,sx,gx\n1,7.125,8.5\n'), '--scaled');
  expect(firstRow(file, 'sx,ext1.sx,gx,ext1.gx')).toBe('1,713,7.125,850,0');

  output('grid', file, ...['1,0,10,20', '1,1,11,20', '2,0,10,21'].flatMap((at) => ['--point', at]), '--write', 'xy');
  expect(firstRow(file, 'cdpx,ext1.cdpx,cdpy,ext1.cdpy')).toBe('1,1000,10,2000,0');

  output('geometry', file, scratchFile('line.sps', joined(...Object.values(spsLine(2.1)))));
  expect(firstRow(file, 'sx,ext1.sx,gx,ext1.gx')).toBe('1,45101250,451012.5,45100000,0');
});

it('takes a standard field to a new scalar, though its twin keeps its value', () => {
  const file = fileWith('', '', (bytes) => bytes.writeDoubleBE(123.45, 336));
  output('set', file, 'scalco = -1000', 'sx = sx', '--scaled');
  expect(firstRow(file, 'scalco,sx,ext1.sx')).toBe('1,-1000,123450,123.45');
});
