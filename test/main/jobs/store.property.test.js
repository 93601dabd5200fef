// Whatever happens to a file and to its cache, headers and sorts read as the file's own bytes say.
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { readPaged } from '../../../main/io/paged-file';
import { recover, stepHistory } from '../../../main/jobs/save/history-steps';
import { openSource } from '../../../main/segy/open';
import { StoreReader } from '../../../main/segy/store/store-reader';
import { TraceReader } from '../../../main/segy/trace-reader';
import { buildStore } from '../../../main/survey/index/build';
import { verifiedOrder } from '../../../main/survey/order/order';
import { HeaderBlock } from '../../../shared/format/header-block';
import { datasetOf, newJob, save } from '../../support/engine.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyBytes, times } from '../../support/segy.js';

const machine = vi.hoisted(() => ({ before: () => undefined }));

vi.mock('../../../main/io/disk', async (original) => {
  const disk = await original();
  const watched = (name) =>
    name === 'writeAt'
      ? (...args) => (machine.before(), disk.writeAt(...args))
      : async (...args) => (machine.before(), disk[name](...args));
  return Object.fromEntries(Object.keys(disk).map((name) => [name, watched(name)]));
});

const TRACES = 10_300;
const FORMS = [{ samples: 2 }, { samples: 2, little: true }, { samples: (index) => 2 + (index % 3) }].map((form) => {
  let end = 3600;
  const lengths = times(TRACES, (index) => 240 + 4 * (form.samples.call ? form.samples(index) : form.samples));
  const offsets = lengths.map((length) => (end += length) - length);
  return { little: form.little, offsets, bytes: segyBytes({ traces: TRACES, ...form }) };
});

const traceIndex = fc.nat(TRACES - 1);
const edits = fc.record({
  assignments: fc.subarray(
    ['cdp = (cdp * 7919 + trace) % 1000', 'gstat = trace % 9 - gstat', 'sx = -sx', 'bin.jobid = bin.jobid + 1'],
    { minLength: 1 },
  ),
  ranges: fc
    .tuple(traceIndex, fc.constantFrom(1, 70, 6000))
    .map(([first, count]) => [{ first, count: Math.min(count, TRACES - first) }]),
});
const steps = fc.record({
  action: fc.constantFrom('save', 'save', 'save', 'undo', 'undo', 'redo', 'index', 'index', 'intrude', 'damage'),
  ending: fc.constantFrom('done', 'done', 'done', 'kill', 'cancel'),
  at: fc.nat(22),
  edit: edits,
  trace: traceIndex,
});

const cacheFolder = () => path.join(process.env.SEGYSMITH_HOME, 'cache/index');

/** A kill fails every disk call from one on, and puts the cache back as it was at that call. */
async function perform({ ending, at }, work) {
  const job = newJob();
  let [calls, frozen] = [0, undefined];
  machine.before = () => {
    if (ending === 'done' || calls++ < at) return;
    if (ending === 'cancel') return job.cancel();
    if (!frozen) fs.cpSync(cacheFolder(), (frozen = scratch()), { recursive: true });
    throw Object.assign(new Error('killed'), { code: 'EIO' });
  };
  await work(job).catch((error) => {
    if (ending === 'done' && !/nothing to|another program has changed bytes/.test(error.message)) throw error;
  });
  machine.before = () => undefined;
  if (!frozen) return;
  fs.rmSync(cacheFolder(), { recursive: true });
  fs.renameSync(frozen, cacheFolder());
}

function overwrite(file, offset, change) {
  const bytes = fs.readFileSync(file);
  bytes[offset % bytes.length] ^= change;
  fs.writeFileSync(file, bytes);
}

async function expectTrue(file, { offsets, little }, firstTrace) {
  const bytes = fs.readFileSync(file);
  const dataset = await datasetOf(file);
  const reader = new TraceReader(dataset.source, 'view');
  for (const traces of [times(TRACES, (index) => index), times(300, (at) => (firstTrace + at * 4099) % TRACES)]) {
    const expected = Buffer.concat(traces.map((index) => bytes.subarray(offsets[index], offsets[index] + 240)));
    expect(expected.equals(reader.headers(Float64Array.from(traces)).bytes)).toBe(true);
  }
  reader.close();
  const cdp = offsets.map((offset) => bytes[little ? 'readInt32LE' : 'readInt32BE'](offset + 20));
  const order = await verifiedOrder(newJob(), dataset, { keys: [{ field: 'cdp', descending: false }], scaled: false });
  const sorted = [...cdp.keys()].sort((a, b) => cdp[a] - cdp[b]);
  expect(readPaged(order.tracesPath, (traces) => traces.slice(0, TRACES)).join()).toBe(sorted.join());
}

/** Whether the store gives every header, with no help from the file. */
async function isWhole(file) {
  const { store } = await openSource(file);
  if (!store) return false;
  const reader = new StoreReader(store);
  const block = new HeaderBlock(Float64Array.from(times(TRACES, (at) => at)), new Uint8Array(240 * TRACES), 240, false);
  const unread = reader.fill(block, [{ offset: 0, width: 240 }]);
  reader.close();
  return unread.length === 0;
}

it('agrees with the file across edits, undos, kills, damage and changes by others', { timeout: 300_000 }, () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(FORMS.length - 1),
      fc.array(steps, { minLength: 5, maxLength: 9 }),
      async (which, story) => {
        process.env.SEGYSMITH_HOME = scratch();
        const form = FORMS[which];
        const file = scratchFile('line.sgy', form.bytes);
        await buildStore(newJob(), await openSource(file));
        let whole = true;
        for (const step of story) {
          const { action, ending, edit, trace } = step;
          if (action === 'intrude') {
            fs.utimesSync(file, 1e9, 1e9);
            await buildStore(newJob(), await openSource(file));
            overwrite(file, form.offsets[trace] + 22, 1);
            fs.utimesSync(file, 1e9, 1e9);
          } else if (action === 'damage') {
            const names = fs.readdirSync(cacheFolder()).filter((name) => name.startsWith('store'));
            for (const name of names.filter((one) => one.endsWith('.data') || trace % 4 === 0))
              overwrite(path.join(cacheFolder(), name), trace, 0x10);
          } else {
            await perform(step, async (job) => {
              if (action === 'index') return buildStore(job, await openSource(file));
              return action === 'save' ? save(file, edit, job) : stepHistory(job, file, action);
            });
          }
          await expectTrue(file, form, trace);
          if (await recover(newJob(), file)) await expectTrue(file, form, trace);
          if (action === 'index' && ending === 'done') whole = true;
          else if (ending === 'kill' || action === 'intrude' || action === 'damage') whole = false;
          if (whole) expect(await isWhole(file)).toBe(true);
        }
      },
    ),
    { numRuns: Number(process.env.TEST_RUNS ?? 12) },
  ),
);
