import fs from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { handleRequest } from '../../../main/service/service';
import { Workspace } from '../../../main/service/workspace';
import { unwrap } from '../../../shared/errors';
import { cubeHeaders, fileOfHeaders } from '../../support/cubes.js';
import { scratch, scratchFile } from '../../support/scratch.js';

const headersOf = (count) =>
  cubeHeaders({ slow: { first: 1, step: 1, count }, fast: { first: 2, step: 2, count: 64 } });

let workspace;
afterEach(async () => {
  await workspace.shutDown();
  vi.unstubAllEnvs();
});

async function openCube(inlines = 32) {
  workspace = new Workspace({ kind: 'desktop' });
  const { id } = await workspace.handles.grant(scratchFile('cube.sgy', fileOfHeaders(headersOf(inlines))), 'seismic');
  const ask = async (method, params) => unwrap(await handleRequest(workspace, method, params));
  await ask('open', { file: id });
  const onFile = (method, params) => ask(method, { file: id, ...params });
  return {
    id,
    ask,
    onFile,
    state: () => workspace.tab(id).file.state,
    gather: (key, value) => onFile('view', { key, sort: [], scaled: false, at: { value } }),
    edit: (edit) => onFile('edit', { edit, label: 'edit', scaled: false, force: false }),
  };
}

async function exportAll({ id, ask }) {
  const output = await workspace.handles.grant(scratch('all.csv'), 'saveTable');
  const selection = { scaled: false };
  await ask('exportHeaders', {
    files: [id],
    output: output.id,
    form: 'single',
    fields: ['xline'],
    delimiter: ',',
    selection,
  });
  return fs.readFileSync(output.path, 'utf8').trim().split('\n').length - 1;
}

it.each([
  ['a filter', ({ onFile }) => onFile('view', { where: 'xline > 9', sort: [], scaled: false, at: { trace: 0 } })],
  ['the graph', ({ onFile }) => onFile('profile', { fields: ['xline'], scaled: false })],
  ['an export', exportAll],
  ["an edit's check", ({ edit }) => edit({ kind: 'set', assignments: ['cdp = 1'] }), 400],
])('builds the header store for %s', async (_, scan, inlines) => {
  const file = await openCube(inlines);
  expect(file.state().scan.stored).toBe(false);
  await scan(file);
  await expect.poll(() => file.state().scan).toMatchObject({ stored: true, unindexedTraces: 0 });
});

it('goes on from the file where the cache cannot hold the store', async () => {
  vi.stubEnv('SEGYSMITH_CACHE_MB', '0.00001');
  const file = await openCube();
  expect(await exportAll(file)).toBe(32 * 64);
  expect(file.state().scan.stored).toBe(false);
});

it("keeps the store and another field's index through saves of a cell and the text header", async () => {
  const { onFile, edit, state, gather } = await openCube();
  await onFile('index', { by: { key: 'xline', scaled: false } });
  const { indexed } = state();
  for (const change of [
    { kind: 'cells', fields: ['cdp'], traces: [5], values: [['7']] },
    { kind: 'text', text: 'C 1 NEW' },
  ]) {
    await edit(change);
    await onFile('save', {});
    expect((await gather('xline', 6)).gather.place).toEqual({ ordinal: 2, total: 64 });
    expect([state().scan.stored, state().indexed]).toEqual([true, indexed]);
  }
});

it('reads each bin of a slice once as it is refined, and gives up a slice for the next', async () => {
  const { onFile } = await openCube();
  const slice = (timeMs, ...strides) => onFile('slice', { timeMs, strides, finest: [1, 1] });
  const run = vi.spyOn(workspace.prober, 'run');
  await slice(0, 4, 4);
  await slice(0, 2, 4);
  const { values } = await slice(0, 1, 1);
  const indices = headersOf(32).map((_, index) => index);
  expect([...values]).toEqual(indices);
  const read = run.mock.calls.flatMap(([name, { traces }]) => (name === 'slice.values' ? [...traces] : []));
  expect(read.sort((a, b) => a - b)).toEqual(indices);

  const [left, next] = await Promise.allSettled([slice(2, 1, 1), slice(4, 1, 1)]);
  expect([left.reason?.kind, next.value.values[3]]).toEqual(['cancelled', Math.fround(3.2)]);
});
