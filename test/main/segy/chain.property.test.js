import fc from 'fast-check';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { withReader } from '../../../main/edit/dataset';
import { completeSource, mending } from '../../../main/jobs/open/complete-source';
import { requireSureLayout, saveEdits } from '../../../main/jobs/save/save';
import { openSource } from '../../../main/segy/open';
import { UserError } from '../../../shared/errors';
import { sequence } from '../../../shared/ranges';
import { newJob } from '../../support/engine.js';
import { build, irregularFiles } from '../../support/irregular.js';
import { scratchFile } from '../../support/scratch.js';

const RUNS = Number(process.env.TEST_RUNS ?? 150);
/** With 0, a small file is only probed on opening, as a large one is. */
const walkedBytes = fc.constantFrom(0, 0, undefined);

async function withFile(file, walked, work) {
  const job = newJob();
  return mending(job, await completeSource(job, await openSource(file, {}, walked)), (source) => work(source, job));
}

/** Where a pass over every header finds the traces. */
function pass(file, walked) {
  return withFile(file, walked, async (source) =>
    withReader({ source, definitions: [], operations: [] }, 'header-scan', (reader) => {
      const traces = sequence(0, source.layout.traceCount);
      reader.file.scan(traces, (block) => void reader.headers(block, []));
      const codes = source.warnings.map(({ code }) => code);
      return { offsets: [...reader.file.offsets(traces)], counts: [...reader.file.sampleCounts(traces)], codes };
    }),
  );
}

const refusal = (error) => void expect(error).toBeInstanceOf(UserError);

it('finds every whole trace, and says so where bytes are lost or gained', () =>
  fc.assert(
    fc.asyncProperty(irregularFiles, walkedBytes, async (spec, walked) => {
      const { bytes, whole, faults, anyBlank } = build(spec);
      // Among blank headers, a slip leaves nothing to find the traces by.
      fc.pre(!(anyBlank && faults.length > 0));
      const { offsets, codes } = await pass(scratchFile(spec.form.su ? 'a.su' : 'a.sgy', bytes), walked);
      expect(offsets).toEqual(whole.map(({ offset }) => offset));
      expect(codes.includes('lost-alignment')).toBe(faults.length > 0);
    }),
    { numRuns: RUNS },
  ));

const edits = fc.record({
  assignments: fc.constantFrom(
    ['cdp = 77777'],
    ['tracl = 0', 'uint2 = -1'],
    ['dt = 4000'],
    ['dt = 0', 'trid = 2'],
    ['tracl', 'fldr', 'tracf', 'cdp', 'trid', 'offset', 'scalco', 'sx', 'sy', 'gx', 'gy', 'dt'].map(
      (name) => `${name} = 0`,
    ),
    ['tracr', 'ep', 'cdpt', 'gelev', 'selev', 'sdepth', 'gdel', 'sdel', 'swdep', 'gwdep'].map(
      (name) => `${name} = -trace`,
    ),
  ),
  range: fc.option(fc.tuple(fc.nat(1000), fc.constantFrom(1, 1, 5, 1000)), { nil: undefined, freq: 3 }),
  where: fc.constantFrom(undefined, undefined, 'trace % 2 == 0'),
});

it('changes no sample in any edit, and leaves the file to be read as before', async () => {
  let saved = 0;
  await fc.assert(
    fc.asyncProperty(irregularFiles, walkedBytes, edits, async (spec, walked, { range, ...edit }) => {
      const { bytes, headerOffsets, faults, anyBlank } = build(spec);
      // Where headers are blank and samples muted, slips that cancel leave the same bytes as a sound file has.
      const slipped = faults.reduce((sum, { lost = 0, gained = 0 }) => sum + gained - lost, 0);
      fc.pre(!(anyBlank && faults.length > 0 && slipped === 0 && spec.live[1] - spec.live[0] < 1));
      const name = spec.form.su ? 'a.su' : 'a.sgy';
      const file = scratchFile(name, bytes);
      const summary = await withFile(file, walked, (source, job) => {
        const { traceCount } = source.layout;
        const first = range && range[0] % traceCount;
        const ranges = range && [{ first, count: Math.min(range[1], traceCount - first) }];
        const operation = { kind: 'set', label: '', scaled: false, force: false, definitions: [], ranges, ...edit };
        requireSureLayout(source);
        return saveEdits(job, { source, definitions: [], operations: [operation] });
      }).catch(refusal);

      const after = fs.readFileSync(file);
      const masked = Buffer.from(after);
      for (const offset of summary ? headerOffsets : []) bytes.copy(masked, offset, offset, offset + 240);
      expect(masked.equals(bytes)).toBe(true);
      if (!summary) return;
      saved++;
      // Under other names, so that nothing is remembered of the file.
      const [was, is] = [await pass(scratchFile(name, bytes), walked), await pass(scratchFile(name, after), walked)];
      expect([is.offsets, is.counts]).toEqual([was.offsets, was.counts]);
    }),
    { numRuns: RUNS },
  );
  expect(saved).toBeGreaterThan(0.7 * RUNS);
});
