import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { withLock } from '../../../main/edit/lock';
import { requireSameReading } from '../../../main/edit/same-reading';
import { Job } from '../../../main/threads/job';
import { WorkerPool } from '../../../main/threads/pool';
import { listHistory, stepHistory } from '../../../main/jobs/save/history-steps';
import { CLI, json, output, run } from '../../support/cli.js';
import { datasetOf, newJob, save } from '../../support/engine.js';
import { scratch } from '../../support/scratch.js';
import { readField, segyBytes, segyFile } from '../../support/segy.js';

it('gives back the original bytes after any edits and as many undos, and the edited ones after as many redos', () => {
  const assignment = fc
    .tuple(
      fc.constantFrom('cdp', 'sx', 'gstat', 'odd', 'bin.jobid'),
      fc.constantFrom('0', '-7', 'count', 'trace % 100', 'tracf * 3', 'offset / 7'),
    )
    .filter(([field, value]) => !field.startsWith('bin') || !/[a-z] /.test(value));
  const edit = fc.oneof(
    fc.record({
      assignments: fc
        .uniqueArray(assignment, { minLength: 1, selector: ([field]) => field })
        .map((all) => all.map((pair) => pair.join(' = '))),
      where: fc.constantFrom(undefined, 'trace % 3 == 1', 'cdp > 0'),
    }),
    fc.record({ kind: fc.constant('text'), text: fc.constantFrom('ONE', 'C 1 TWO\nC 2') }),
  );
  const definitions = [{ name: 'odd', byte: 202, type: 'ibm32' }];
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom({}, { traces: 150, little: true }, { samples: (index) => 5 + (index % 4), label: true }),
      fc.array(edit, { minLength: 1, maxLength: 5 }),
      async (spec, edits) => {
        const file = segyFile(spec);
        for (const one of edits) await save(file, { ...one, definitions });
        const edited = fs.readFileSync(file);
        const saved = await listHistory(file);
        for (const [action, expected] of [
          ['undo', segyBytes(spec)],
          ['redo', edited],
        ]) {
          for (let step = 0; step < saved.length; step++) await stepHistory(newJob(), file, action);
          expect(fs.readFileSync(file).equals(expected)).toBe(true);
        }
      },
    ),
    { numRuns: 25 },
  );
});

it('is wholly old or wholly new after a real SIGKILL, whose lock blocks nobody', async () => {
  const before = segyBytes({ traces: 60_000, samples: 1 });
  const file = scratch('line.sgy');
  let interrupted = 0;
  for (let attempt = 0; attempt < 40 && interrupted < 3; attempt++) {
    fs.rmSync(`${file}.segysmith`, { recursive: true, force: true });
    fs.writeFileSync(file, before);
    const child = spawn(process.execPath, [CLI, 'set', file, 'cdp = -trace'], {
      env: { ...process.env, SEGYSMITH_BACKEND: attempt % 2 ? 'read' : '' },
    });
    const exited = once(child, 'exit');
    const watch = setInterval(
      () =>
        fs.existsSync(`${file}.segysmith/intent.json`) && setTimeout(() => child.kill('SIGKILL'), 8 * (attempt % 4)),
      1,
    );
    await exited.finally(() => clearInterval(watch));
    if (json('info', file).warnings.some(({ code }) => code === 'interrupted-save')) {
      interrupted++;
      expect(run('headers', file, '--traces', '1').stderr).toMatch(/segysmith recover/);
      expect(output('recover', file)).toMatch(/Rolled back/);
      expect(fs.readFileSync(file).equals(before)).toBe(true);
    } else {
      expect(readField(file, 'cdp', 1).every((cdp, index) => cdp === -index - 1)).toBe(true);
    }
    expect(output('set', file, 'gstat = 1', '--traces', '1')).toMatch(/Changed 1 trace/);
  }
  expect(interrupted).toBe(3);
});

it('rolls back, and leaves no lock, when a worker dies in the middle of a save', async () => {
  const spec = { traces: 30_000, samples: 1 };
  const file = segyFile(spec);
  const pool = new WorkerPool(1);
  let writes = 0;
  const dying = {
    width: 1,
    run(name, ...rest) {
      // A message that is no task is an uncaught error there. terminate() could abort this process, inside zlib.
      if (name === 'save.write' && ++writes === 3) [...pool.threads.keys()][0].postMessage(null);
      return pool.run(name, ...rest);
    },
  };
  await expect(save(file, { assignments: ['cdp = 0'] }, new Job(dying))).rejects.toThrow(
    /worker thread ended.*rolled back/,
  );
  expect(fs.readFileSync(file).equals(segyBytes(spec))).toBe(true);
  expect(fs.existsSync(`${file}.segysmith`)).toBe(false);
  expect((await save(file, { assignments: ['cdp = 0'] }, new Job(pool))).changedTraces).toBe(30_000);
  await pool.close();
});

it('names what would be read differently after an edit, where the counts stay the same', async () => {
  const dataset = await datasetOf(segyFile({ format: 3 }), { assignments: ['bin.format = 11'], force: true });
  expect(() => requireSameReading(dataset)).toThrow(/as 12 traces of 50 samples, with another sample format\./);
});

it('lets one writer in at a time', async () => {
  const file = segyFile();
  await withLock(`${file}.segysmith`, async () =>
    expect(run('set', file, 'cdp = 1').stderr).toMatch(`another Segysmith (process ${process.pid}`),
  );
  let inside = 0;
  const folder = scratch('locks');
  const crowd = await Promise.allSettled(
    Array.from({ length: 8 }, () =>
      withLock(folder, async () => (inside++, await new Promise((resolve) => setTimeout(resolve, 5)), inside--)),
    ),
  );
  expect(new Set(crowd.filter(({ status }) => status === 'fulfilled').map(({ value }) => value))).toEqual(new Set([1]));
});

it('refuses an undo over bytes that another program changed, or from a damaged journal, and still takes new edits', () => {
  const file = segyFile();
  output('set', file, 'cdp = 1');
  const changed = fs.readFileSync(file).fill(9, 3600 + 440 * 11 + 23, 3600 + 440 * 11 + 24);
  fs.writeFileSync(file, changed);
  expect(run('undo', file)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/another program has changed bytes .* byte 8,464/),
  });
  expect(fs.readFileSync(file)).toEqual(changed);
  output('set', file, 'cdp = 2');
  const journal = fs.readFileSync(`${file}.segysmith/000002.journal`);
  journal[journal.length - 3] ^= 1;
  fs.writeFileSync(`${file}.segysmith/000002.journal`, journal);
  expect(run('undo', file).stderr).toMatch(/journal .* damaged/);
  expect(new Set(readField(file, 'cdp'))).toEqual(new Set([2]));
});

it('refuses to undo into another file that has taken the name, even where the bytes happen to match', () => {
  const zeroed = { header: () => ({ cdp: 0 }) };
  for (const other of [segyBytes({ ...zeroed, traces: 30 }), segyBytes({ ...zeroed, sample: () => 5 })]) {
    const file = segyFile();
    output('set', file, 'cdp = 0');
    fs.writeFileSync(file, other);
    expect(run('undo', file).stderr).toMatch(/this is not the file that "cdp = 0" was made in/);
    expect(fs.readFileSync(file)).toEqual(other);
  }
});

it("keeps the journal in the user's folder when it cannot stand beside the file", () => {
  const file = segyFile();
  fs.writeFileSync(`${file}.segysmith`, 'in the way');
  output('set', file, 'cdp = 1');
  output('undo', file);
  expect(fs.readFileSync(file)).toEqual(segyBytes());
});
