import { expect, it } from 'vitest';
import { output } from '../../support/cli.js';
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
