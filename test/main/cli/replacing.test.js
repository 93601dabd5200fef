// A file that takes another's name does not take its past.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { withLock } from '../../../main/edit/lock';
import { writeSeismicOutput } from '../../../main/edit/seismic-output';
import { hasPendingEdits, PendingEdits } from '../../../main/service/pending-edits';
import { json, output, run } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';
import { segyBytes, segyFile } from '../../support/segy.js';

const ROUTES = {
  'a plain copy': (target) => ['copy', segyFile(), target, '--force'],
  'a converted copy': (target) => ['copy', segyFile(), target, '--force', '--to-format', 5],
  'the demo survey': (target) => ['demo', target, '--force', '--traces', 3],
};

/** With a saved edit, an interrupted undo, and an imported table that is not saved yet. */
async function fileWithPast() {
  const file = segyFile();
  output('set', file, 'cdp = 1');
  const { generation, entries } = JSON.parse(fs.readFileSync(`${file}.segysmith/history.json`));
  const intent = { version: 1, generation, action: 'undo', entry: entries[0] };
  fs.writeFileSync(`${file}.segysmith/intent.json`, JSON.stringify(intent));
  const pending = new PendingEdits(file);
  const patchPath = await pending.newPatchPath();
  fs.writeFileSync(patchPath, '');
  await pending.set([{ kind: 'table', patchPath }], [], {});
  const past = () => [fs.existsSync(`${file}.segysmith`), hasPendingEdits(file), fs.existsSync(patchPath)];
  return { file, past };
}

it.each(Object.keys(ROUTES))('%s drops the history, the interrupted write and the unsaved edits', async (route) => {
  const { file, past } = await fileWithPast();
  output(...ROUTES[route](file));
  expect(past()).toEqual([false, false, false]);
  expect(json('info', file).warnings).toEqual([]);
});

it.each(Object.keys(ROUTES))('%s does not replace a file that is being written', async (route) => {
  const file = segyFile({ traces: 2 });
  const result = await withLock(`${file}.segysmith`, async () => run(...ROUTES[route](file)));
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/another Segysmith/) });
  expect(fs.readFileSync(file)).toEqual(segyBytes({ traces: 2 }));
});

it('gives way to a writer that began during the copy', async () => {
  const file = segyFile();
  let finish;
  let writer;
  const copying = writeSeismicOutput(file, { replace: true }, async (write) => {
    await write(Buffer.from('new'));
    await new Promise((locked) => {
      writer = withLock(`${file}.segysmith`, () => new Promise((resolve) => locked((finish = resolve))));
    });
  });
  await expect(copying).rejects.toThrow(/another Segysmith/);
  finish();
  await writer;
  expect([fs.readdirSync(path.dirname(file)), fs.readFileSync(file)]).toEqual([['line.sgy'], segyBytes()]);
});

it('keeps all of them when the copy fails', async () => {
  const { file, past } = await fileWithPast();
  expect(run('copy', segyFile({ sample: () => 300 }), file, '--force', '--to-format', 8).status).toBe(1);
  expect(past()).toEqual([true, true, true]);
  expect(output('recover', file)).toMatch(/Rolled back/);
});

it('drops them through a link, and where the old file was deleted first', async () => {
  const linked = await fileWithPast();
  const folder = scratch('link');
  fs.symlinkSync(path.dirname(linked.file), folder, 'junction');
  output('copy', segyFile(), path.join(folder, 'line.sgy'), '--force');
  const deleted = await fileWithPast();
  fs.rmSync(deleted.file);
  output('copy', segyFile(), deleted.file);
  expect([...linked.past(), ...deleted.past()]).not.toContain(true);
});

it("drops a history that is in the user's folder", () => {
  const file = segyFile();
  fs.writeFileSync(`${file}.segysmith`, 'in the way');
  output('set', file, 'cdp = 1');
  output('copy', segyFile({ header: () => ({ cdp: 1 }) }), file, '--force');
  expect(run('undo', file).stderr).toMatch(/nothing to undo/);
});
