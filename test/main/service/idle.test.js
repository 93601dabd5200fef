// A tab that is not being read must leave its file free for other programs to replace.
import fs from 'node:fs';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { buildStore } from '../../../main/survey/index/build';
import { IDLE_MS } from '../../../main/jobs/view/attached';
import { attach, release, rows, sample } from '../../../main/jobs/view/view-tasks';
import { addon } from '../../support/addon.js';
import { datasetOf, newJob } from '../../support/engine.js';
import { readField, segyBytes, segyFile } from '../../support/segy.js';

const tab = { file: 'tab', traces: Float64Array.of(2) };
const cdp = () => rows({ ...tab, fields: ['cdp'], scaled: false }).columns[0][0];

let path, dataset, held;
beforeEach(async () => {
  path = segyFile({ traces: 400 });
  dataset = await datasetOf(path);
  dataset.source = await buildStore(newJob(), dataset.source);
  vi.useFakeTimers();
  const [opened, closed] = [vi.spyOn(fs, 'openSync'), vi.spyOn(fs, 'closeSync')];
  held = () => ({
    descriptors: opened.mock.results.filter(({ type }) => type === 'return').length - closed.mock.calls.length,
    windows: addon?.usage().windows ?? 0,
  });
  attach({ file: tab.file, dataset, sourceKey: '1' });
});
afterEach(() => {
  release(tab);
  vi.restoreAllMocks();
  vi.useRealTimers();
});

it('lets go of the file and its header store when idle, and takes them again for the next read', () => {
  const read = () => [cdp(), sample({ ...tab, timeMs: 8 }).amplitude];
  const [inUse, first] = [{ descriptors: 2, windows: addon ? 1 : 0 }, read()];
  vi.advanceTimersByTime(IDLE_MS - 1);
  read();
  vi.advanceTimersByTime(IDLE_MS - 1);
  expect(held()).toEqual(inUse);
  vi.advanceTimersByTime(1);
  expect(held()).toEqual({ descriptors: 0, windows: 0 });
  expect([read(), held()]).toEqual([first, inUse]);
  expect(first[0]).toBe(readField(path, 'cdp')[2]);
});

it.each([
  ['replaced', (bytes) => (fs.writeFileSync(`${path}.new`, bytes), fs.renameSync(`${path}.new`, path))],
  ['rewritten under the same number', (bytes) => fs.writeFileSync(path, bytes)],
])('notices a file that was %s meanwhile', async (_, change) => {
  vi.advanceTimersByTime(IDLE_MS);
  change(segyBytes({ traces: 500, header: () => ({ cdp: 77 }) }));
  // As after a pending edit.
  attach({ file: tab.file, dataset, sourceKey: '1' });
  expect(cdp).toThrow(/another program changed the file/);
  expect(held().descriptors).toBe(0);
  attach({ file: tab.file, dataset: await datasetOf(path), sourceKey: '2' });
  expect(cdp()).toBe(77);
});
