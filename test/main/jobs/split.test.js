import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { mergeFiles } from '../../../main/jobs/merge/merge';
import { splitDataset } from '../../../main/jobs/split/split';
import { datasetOf, newJob } from '../../support/engine.js';
import { scratch } from '../../support/scratch.js';
import { segyBytes, segyFile, traceBytes } from '../../support/segy.js';

const machine = vi.hoisted(() => ({ before: () => undefined }));

vi.mock('../../../main/io/disk', async (original) => {
  const disk = await original();
  const watched =
    (name) =>
    async (...args) => (machine.before(name), disk[name](...args));
  return { ...disk, ...Object.fromEntries(['append', 'sync', 'rename', 'syncFolder'].map((n) => [n, watched(n)])) };
});
afterEach(() => (machine.before = () => undefined));

const split = async (file, folder, job = newJob()) =>
  splitDataset(job, await datasetOf(file), { name: 'a.sgy', by: 'cdp', scaled: false, folder, replace: false });

const MODERN = { major: 2, mark: 0x01020304 };
const FORMS = [
  () => ({ extended: ['((A))'] }),
  (ntraces) => ({ format: 3, little: true, binary: { ...MODERN, ntraces } }),
  (ntraces) => ({ format: 5, extensions: 1, binary: { minor: 1, ntraces, firsttrace: 3600 } }),
  () => ({ su: true, format: 5, little: true }),
];

it('gives, after a split and a merge, the file in a stable sort by the field', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...FORMS),
      fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: 30 }),
      async (form, cdps) => {
        const spec = { ...form(cdps.length), traces: cdps.length, header: (index) => ({ cdp: cdps[index] }) };
        const [folder, extension] = [scratch(), spec.su ? 'su' : 'sgy'];
        await split(segyFile(spec), folder);
        const values = [...new Set(cdps)].sort((a, b) => a - b);
        const files = values.map((value) => path.join(folder, `a-${value}.${extension}`));
        const fileOf = (indices) =>
          Buffer.concat([
            segyBytes({ ...form(indices.length), traces: 0 }),
            ...indices.map((index) => traceBytes(index, spec)),
          ]);
        const groups = values.map((value) => [...cdps.keys()].filter((index) => cdps[index] === value));
        expect(fs.readdirSync(folder)).toHaveLength(values.length);
        files.forEach((file, at) => expect(fs.readFileSync(file).equals(fileOf(groups[at]))).toBe(true));
        const merged = scratch(`all.${extension}`);
        await mergeFiles(newJob(), merged, { entries: files, files, replace: false, clip: false, open: datasetOf });
        expect(fs.readFileSync(merged).equals(fileOf(groups.flat()))).toBe(true);
      },
    ),
    { numRuns: Number(process.env.TEST_RUNS ?? 25) },
  ));

it('leaves nothing after a fault at any write, sync or rename', async () => {
  const [file, parent] = [segyFile({ traces: 3 }), scratch()];
  // Each of three files is written, synced and renamed, and then the folder is synced.
  for (let faulty = 0; faulty < 10; faulty++) {
    let step = 0;
    machine.before = () => {
      if (step++ === faulty) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    };
    await expect(split(file, path.join(parent, 'new/parts'))).rejects.toThrow('the disk is full');
    expect(fs.readdirSync(parent)).toEqual([]);
  }
});

it('leaves nothing after Cancel', async () => {
  const [folder, job] = [scratch(), newJob()];
  machine.before = (name) => name === 'sync' && job.cancel();
  await expect(split(segyFile(), folder, job)).rejects.toThrow('Cancelled');
  expect(fs.readdirSync(folder)).toEqual([]);
});
