import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { stateOf } from '../../../main/io/edition';
import { mending } from '../../../main/jobs/open/complete-source';
import { planEdits } from '../../../main/jobs/save/plan';
import { stepHistory } from '../../../main/jobs/save/history-steps';
import { saveEdits } from '../../../main/jobs/save/save';
import { openSource } from '../../../main/segy/open';
import { loadStore } from '../../../main/segy/store/manifest';
import { storeBytes } from '../../../main/segy/store/table';
import { TraceReader } from '../../../main/segy/trace-reader';
import { buildStore, unindexedTraces } from '../../../main/survey/index/build';
import { orderEntry } from '../../../main/survey/order/order';
import { datasetOf, newJob, save } from '../../support/engine.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyBytes, times, traceBytes } from '../../support/segy.js';

const TRACES = 45_000;
const STRIDE = 244;
const BYTES = segyBytes({ traces: TRACES, samples: 1 });
const SPEC = { keys: [{ field: 'cdp', descending: false }], scaled: false };

beforeEach(() => {
  process.env.SEGYSMITH_HOME = scratch();
  vi.restoreAllMocks();
});

async function indexedFile() {
  const file = scratchFile('line.sgy', BYTES);
  await buildStore(newJob(), await openSource(file));
  return file;
}

function writeCdp(file, traceIndex, value) {
  const fd = fs.openSync(file, 'r+');
  fs.writeSync(fd, Buffer.from([0, 0, 0, value]), 0, 4, 3600 + traceIndex * STRIDE + 20);
  fs.closeSync(fd);
}

/** The numbers of headers that each read takes from the file itself. */
function watchFileReads() {
  const gather = vi.spyOn(TraceReader.prototype, 'gather');
  return () => gather.mock.calls.map(([traces]) => traces.length);
}

it('resumes after Cancel, and reads only what is missing', async () => {
  const file = scratchFile('line.sgy', BYTES);
  const job = newJob(({ done }) => done > 0 && job.cancel());
  await expect(buildStore(job, await openSource(file))).rejects.toMatchObject({ kind: 'cancelled' });
  const source = await openSource(file);
  const left = unindexedTraces(source);
  expect([source.store, left > 0, left < TRACES]).toEqual([undefined, true, true]);
  const reads = watchFileReads();
  expect(unindexedTraces(await buildStore(newJob(), source))).toBe(0);
  expect(reads().reduce((sum, count) => sum + count)).toBe(left);
});

it('reads a damaged block from the file, and no other, until a build mends it', async () => {
  const file = await indexedFile();
  const source = await openSource(file);
  const data = path.join(process.env.SEGYSMITH_HOME, 'cache/index', source.store.dataFiles[0].name);
  fs.writeFileSync(data, fs.readFileSync(data).fill(9, 1000, 1004));
  const reads = watchFileReads();
  const reader = new TraceReader(source, 'view');
  const { view } = reader.headers(Float64Array.of(44_000, 17, 6000));
  reader.close();
  expect(times(3, (row) => view.getInt32(240 * row))).toEqual([44_001, 18, 6001]);
  await buildStore(newJob(), source);
  expect(reads()).toEqual([1, 5000]);
});

it('is dropped by a reader that was open when another program wrote', async () => {
  const file = await indexedFile();
  const reader = new TraceReader(await openSource(file), 'view');
  const cdp = () => reader.headers(Float64Array.of(0)).view.getInt32(20);
  expect(cdp()).toBe(1000);
  writeCdp(file, 0, 5);
  expect(cdp()).toBe(5);
  reader.close();
});

it('serves a dry run, while a save takes its old bytes from the file', async () => {
  const file = await indexedFile();
  writeCdp(file, 0, 5);
  // As if the file's times had not moved.
  const dataset = await datasetOf(file, { assignments: ['cdp = cdp + 1'], ranges: [{ first: 0, count: 1 }] });
  dataset.source.store = { ...loadStore(file), state: stateOf(dataset.source.stamp) };
  expect((await planEdits(newJob(), dataset)).changes).toMatchObject([{ before: '1000' }]);
  expect((await saveEdits(newJob(), dataset)).changes).toMatchObject([{ before: '5', after: '6' }]);
});

it('rewrites only the blocks that a save touches, and stays under twice its size', async () => {
  const file = await indexedFile();
  const { store: built } = await openSource(file);
  for (let block = 0; block < 9; block++) {
    await save(file, { assignments: ['cdp = cdp + 1'], ranges: [{ first: 5000 * block, count: 2 }] });
    const { store } = await openSource(file);
    if (block === 0) expect(store.dataFiles[1].bytes).toBeLessThan(built.dataFiles[0].bytes / 8);
    expect(storeBytes(store)).toBeLessThan(2 * storeBytes(built));
  }
  const { store } = await openSource(file);
  const onDisk = fs.readdirSync(`${process.env.SEGYSMITH_HOME}/cache/index`).filter((name) => name.endsWith('.data'));
  expect(onDisk.sort()).toEqual(store.dataFiles.map(({ name }) => name).sort());
  expect(onDisk).not.toContain(built.dataFiles[0].name);
});

it('keeps the blocks before a break in the chain that its scan meets', async () => {
  // One trace is as long as two, so every later header is where the guess puts one.
  const cut = 3600 + 41_234 * STRIDE;
  const long = traceBytes(41_234, { samples: 62 });
  const bytes = Buffer.concat([BYTES.subarray(0, cut), long, BYTES.subarray(cut + STRIDE)]);
  const guess = await openSource(scratchFile('line.sgy', bytes), {}, 0);
  const totals = new Set();
  const job = newJob(({ phase, total }) => phase === 'Indexing' && totals.add(total));
  const source = await mending(job, guess, (mended) => buildStore(job, mended));
  expect([...totals]).toEqual([TRACES + 1, 5000]);
  const reader = new TraceReader(source, 'view');
  const { view } = reader.headers(Float64Array.from(times(TRACES, (index) => index)));
  reader.close();
  expect(times(TRACES, (row) => view.getInt32(240 * row)).every((tracl, row) => tracl === row + 1)).toBe(true);
});

it('keeps a sort index across saves and undos of other fields and of the text, but not of its key', async () => {
  const file = await indexedFile();
  const entry = async () => orderEntry(await datasetOf(file), SPEC);
  const first = await entry();
  await save(file, { assignments: ['sx = 1'] });
  await stepHistory(newJob(), file, 'undo');
  await save(file, { kind: 'text', text: 'C 1 ANOTHER CLIENT' });
  expect([await entry(), unindexedTraces(await openSource(file))]).toEqual([first, 0]);
  await save(file, { assignments: ['cdp = 1'], ranges: [{ first: 3, count: 1 }] });
  expect(await entry()).not.toBe(first);
});

it('ends a sort index when a save takes the traces to be elsewhere', async () => {
  const file = await indexedFile();
  const first = orderEntry(await datasetOf(file), SPEC);
  const dataset = await datasetOf(file, { assignments: ['sx = 1'], ranges: [{ first: 0, count: 1 }], force: true });
  await saveEdits(newJob(), { ...dataset, source: await openSource(file, { samples: 62 }) });
  expect(orderEntry(await datasetOf(file), SPEC)).not.toBe(first);
});
