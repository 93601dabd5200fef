// Undo, redo and recovery know the file that an edit was made in.
import { buf as crc32 } from 'crc-32';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { recover, stepHistory } from '../../../main/jobs/save/history-steps';
import { newJob, save } from '../../support/engine.js';
import { scratch } from '../../support/scratch.js';
import { readField, segyBytes, segyFile, times, usualSample } from '../../support/segy.js';

const EDIT = { assignments: ['scalco = 1'] };
const STRIDE = 240 + 4 * 400;
const base = { traces: 50, samples: 400 };
const undo = (file) => stepHistory(newJob(), file, 'undo');
const muted = (seed, fill = 0) => ({
  sample: (index, at) => (at >= 150 && at < 200 ? usualSample(index + seed, at) : fill),
});
const oneLiveTrace = (seed) => ({ sample: (index, at) => (index === 0 ? usualSample(seed, at) : 0) });
const silent = { sample: () => 0 };
const storedHistory = (file) => JSON.parse(fs.readFileSync(`${file}.segysmith/history.json`));

it.each([
  ['samples between two mutes', muted(0), muted(9)],
  ['samples between null values', muted(0, -999.25), muted(9, -999.25)],
  ['the one live trace', oneLiveTrace(0), oneLiveTrace(9)],
  ['the only trace', { traces: 1 }, { traces: 1, ...muted(9) }],
  ['having samples at all', silent, {}],
  ['a header field, with silent samples', silent, { ...silent, fields: { ep: 7 } }],
  ['a header field, with equal samples', {}, { fields: { ep: 7 } }],
  ['the text header', {}, { text: 'C 1 TEST LINE 7, SECOND DELIVERY WITH THE COORDINATES IN WHOLE METRES' }],
])('refuses to undo or recover in a file that differs only in %s', async (_, first, second) => {
  const file = segyFile({ ...base, ...first });
  await save(file, EDIT);
  const other = segyBytes({ ...base, ...second, header: () => ({ scalco: 1, ...second.fields }) });
  fs.writeFileSync(file, other);
  await expect(undo(file)).rejects.toThrow(/not the file/);
  const { generation, entries } = storedHistory(file);
  const intent = { version: 1, generation, action: 'undo', entry: entries[0] };
  fs.writeFileSync(`${file}.segysmith/intent.json`, JSON.stringify(intent));
  await expect(recover(newJob(), file)).rejects.toThrow(/not the file/);
  expect(fs.readFileSync(file).equals(other)).toBe(true);
});

it.each([
  ['live', {}],
  ['silent', silent],
])('forgives a few changed bytes in a file with %s samples', async (_, spec) => {
  const file = segyFile({ ...base, ...spec });
  await save(file, EDIT);
  const bytes = fs.readFileSync(file);
  for (const at of [100, 3203, 3600 + 19, 3600 + 300, 3600 + 49 * STRIDE + 19, bytes.length - 1]) bytes[at] ^= 1;
  fs.writeFileSync(file, bytes);
  await undo(file);
  expect(readField(file, 'scalco', 400)).toEqual(times(50, () => -100));
});

it('undoes and redoes a run of edits to every kind of header, in a copy made with its folder', async () => {
  const file = segyFile();
  const edits = [EDIT, { kind: 'text', text: 'NEW TEXT '.repeat(8) }, { assignments: ['cdp = 1', 'bin.jobid = 9'] }];
  for (const edit of edits) await save(file, edit);
  const copy = scratch('moved.sgy');
  fs.copyFileSync(file, copy);
  fs.cpSync(`${file}.segysmith`, `${copy}.segysmith`, { recursive: true });
  for (let step = 0; step < edits.length; step++) await undo(copy);
  expect(fs.readFileSync(copy)).toEqual(segyBytes());
  for (let step = 0; step < edits.length; step++) await stepHistory(newJob(), copy, 'redo');
  expect(fs.readFileSync(copy)).toEqual(fs.readFileSync(file));
});

it('goes by a witness that holds only the ends of some traces', async () => {
  const file = segyFile(base);
  await save(file, EDIT);
  const bytes = fs.readFileSync(file);
  const history = storedHistory(file);
  const ends = times(9, (index) => 3600 + (index + 1) * STRIDE - 256);
  history.entries[0].witness = {
    fileBytes: bytes.length,
    spots: ends.map((at) => [at, 256, crc32(bytes.subarray(at, at + 256))]),
  };
  fs.writeFileSync(`${file}.segysmith/history.json`, JSON.stringify(history));
  fs.writeFileSync(file, segyBytes({ ...base, ...silent, header: () => ({ scalco: 1 }) }));
  await expect(undo(file)).rejects.toThrow(/not the file/);
  fs.writeFileSync(file, bytes);
  await undo(file);
  expect(fs.readFileSync(file).equals(segyBytes(base))).toBe(true);
});
