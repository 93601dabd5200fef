import fs from 'node:fs';
import v8 from 'node:v8';
import vm from 'node:vm';
import { afterEach, describe, expect, it } from 'vitest';
import { loadAddon } from '../../../main/io/addon';
import { handleRequest } from '../../../main/service/service';
import { Workspace } from '../../../main/service/workspace';
import { NO_PROCESSING } from '../../../shared/display/settings';
import { unwrap } from '../../../shared/errors';
import { irregularFile } from '../../support/irregular.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { differingOffsets, readField, segyBytes, segyFile, sparseFile, times } from '../../support/segy.js';

const started = [];
afterEach(() => Promise.all(started.splice(0).map((workspace) => workspace.shutDown())));

function start(host = { kind: 'desktop' }) {
  const workspace = new Workspace(host);
  started.push(workspace);
  const ask = async (method, params) => unwrap(await handleRequest(workspace, method, params));
  const open = async (path) => (await ask('open', { file: (await workspace.handles.grant(path, 'seismic')).id })).id;
  const column = async (file, name, view = 0) => [
    ...(await ask('rows', { file, view, start: 0, count: 100, step: 1, fields: [name], scaled: false })).columns[0],
  ];
  const set = (file, ...assignments) =>
    ask('edit', { file, edit: { kind: 'set', assignments }, label: 'edit', scaled: false, force: false });
  return { workspace, ask, open, column, set };
}

it('returns mappings, descriptors and memory to where they began after 200 files', async () => {
  const { ask, open } = start();
  const [folder, bytes] = [scratch(), segyBytes({ traces: 400 })];
  const visit = async (number) => {
    fs.writeFileSync(`${folder}/${number}.sgy`, bytes);
    const file = await open(`${folder}/${number}.sgy`);
    await ask('tile', {
      file,
      view: 0,
      start: 0,
      count: 64,
      step: 1,
      processing: NO_PROCESSING,
      bin: 1,
      fields: [],
      scaled: false,
    });
    await ask('close', { file });
  };
  v8.setFlagsFromString('--expose-gc');
  const usage = () => {
    // Dead buffers are freed in the background, and the next collection waits for that.
    for (let round = 0; round < 2; round++) vm.runInNewContext('gc')();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return {
      descriptors: process.platform === 'win32' ? 0 : fs.readdirSync('/dev/fd').length,
      mapped: loadAddon()?.usage(),
      bytes: heapUsed + arrayBuffers,
    };
  };
  for (let number = 0; number < 20; number++) await visit(`warm-${number}`);
  const before = usage();
  for (let number = 0; number < 200; number++) await visit(number);
  const after = usage();
  expect([after.descriptors, after.mapped]).toEqual([before.descriptors, before.mapped]);
  // One file's field table alone is several times this share of the allowance.
  expect(after.bytes - before.bytes).toBeLessThan(200 * 5000);
  if (process.platform === 'linux') expect(fs.readFileSync('/proc/self/maps', 'utf8')).not.toContain(folder);
});

it('loses no edit when the reading thread dies', async () => {
  const { workspace, open, column, set } = start();
  const file = await open(segyFile());
  await set(file, 'cdp = trace');
  await column(file, 'cdp');
  await [...workspace.reader.threads.keys()][0].terminate();
  expect(await column(file, 'cdp')).toEqual(times(12, (index) => index + 1));
});

it('never shows an edit applied twice while it is being saved', async () => {
  const { ask, open, column, set } = start();
  const file = await open(segyFile({ traces: 40_000, samples: 1 }));
  await set(file, 'cdp = cdp + 1');
  const seen = new Set();
  let saving = true;
  const saved = ask('save', { file }).finally(() => (saving = false));
  while (saving) seen.add((await column(file, 'cdp'))[0]);
  expect([(await saved).changedTraces, [...seen]]).toEqual([40_000, [1001]]);
});

it('does not bring back edits that were saved just before a crash', async () => {
  const path = segyFile();
  const first = start();
  const file = await first.open(path);
  await first.set(file, 'cdp = cdp + 1');
  first.workspace.tab(file).file.pending.clear = async () => undefined;
  await first.ask('save', { file });
  const second = start();
  expect((await second.column(await second.open(path), 'cdp'))[0]).toBe(1001);
  expect(readField(path, 'cdp')[0]).toBe(1001);
});

it("shows a huge sorted file's gather at once, while its index can be cancelled", async () => {
  const { workspace, ask, open, column } = start();
  const file = await open(sparseFile(1e9, 100));
  const view = await ask('view', {
    file,
    key: 'fldr',
    sort: [{ field: 'offset', descending: true }],
    scaled: false,
    at: { trace: 8 },
  });
  expect(view.gather).toEqual({ value: 102, run: { first: 6, count: 6 } });
  expect(await column(file, 'tracl', view.id)).toEqual([12, 11, 10, 9, 8, 7]);
  await ask('cancel', { job: workspace.jobs.states[0].id });
  await expect.poll(() => workspace.jobs.states).toEqual([]);
  expect(
    fs.readdirSync(`${process.env.SEGYSMITH_HOME}/cache/index`).filter((name) => name.startsWith('order')),
  ).toEqual([]);
});

it('judges the clip by live samples alone', async () => {
  const { ask, open } = start();
  const file = await open(
    segyFile({ traces: 30, format: 5, sample: (index, at) => [0, NaN, at % 2 ? 2 : -2][index % 3] }),
  );
  expect(new Set((await ask('extent', { file, view: 0, processing: NO_PROCESSING })).levels)).toEqual(new Set([2]));
  expect([
    ...(
      await ask('tile', {
        file,
        view: 0,
        start: 0,
        count: 3,
        step: 1,
        processing: NO_PROCESSING,
        bin: 4,
        fields: [],
        scaled: false,
      })
    ).states,
  ]).toEqual([1, 2, 0]);
});

// Making a link needs a privilege on Windows.
it.runIf(process.platform !== 'win32')(
  'reports a file of a checked folder that lies outside the served one',
  async () => {
    const root = fs.realpathSync(scratch());
    fs.writeFileSync(`${root}/a.sgy`, segyBytes());
    fs.symlinkSync(segyFile(), `${root}/b.sgy`);
    const { workspace, ask } = start({ kind: 'browser', root, namedFiles: [] });
    const results = await ask('checkMany', { files: [(await workspace.handles.grant(root, 'folder')).id] });
    expect(results.map(({ file, outcome }) => [file.name, outcome.failure?.message])).toEqual([
      ['a.sgy', undefined],
      ['b.sgy', expect.stringMatching(/outside the folder that is being served/)],
    ]);
  },
);

describe('a large file whose slips cancel', () => {
  const faults = [
    { index: 5100, lost: 400 },
    { index: 5120, gained: 400, fill: 0 },
  ];
  const { bytes, whole } = irregularFile({ traces: 6000, lengths: () => 700, format: 5, faults });
  const cell = (file, traceIndex) => ({
    file,
    edit: { kind: 'cells', fields: ['cdp'], traces: [traceIndex], values: [['7']] },
    ...{ label: 'cell', scaled: false, force: false },
  });
  const rows = (file, start) => ({ file, view: 0, start, count: 2, step: 1, fields: ['tracl', 'cdp'], scaled: false });

  it('never answers with samples for headers, and keeps the edits made before the place', async () => {
    const { ask, open, workspace } = start();
    const file = await open(scratchFile('line.sgy', bytes));
    await ask('edit', cell(file, 10));
    await expect(ask('rows', rows(file, 5110))).rejects.toMatchObject({ kind: 'cancelled' });
    expect([...(await ask('rows', rows(file, 5110))).columns[0]]).toEqual([5112, 5113]);
    expect(workspace.tab(file).file.state).toMatchObject({
      pending: ['cell'],
      notice: { text: expect.stringMatching(/lose their alignment/) },
    });
  });

  it('sets aside an edit whose trace is numbered anew, and refuses one typed into a short trace', async () => {
    const { ask, open, workspace } = start();
    const file = await open(scratchFile('line.sgy', bytes));
    await ask('edit', cell(file, 5500));
    await expect(ask('edit', cell(file, 5100))).rejects.toThrow(/numbered anew. Choose them again/);
    expect(workspace.tab(file).file.state.pending).toEqual([]);
    expect(workspace.tab(file).file.state.notice.text).toMatch(/no longer apply. They are kept in/);
  });

  it('saves an edit of every trace into the headers that it finds', async () => {
    const { ask, open, set } = start();
    const path = scratchFile('line.sgy', bytes);
    const file = await open(path);
    await set(file, 'gstat = -1');
    await ask('save', { file });
    expect(differingOffsets(bytes, fs.readFileSync(path))).toEqual(
      whole.flatMap(({ offset }) => [offset + 100, offset + 101]),
    );
  });
});
