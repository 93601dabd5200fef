// The history follows the permissions of its file. test/e2e/package/users.test.js has real second users.
import fs from 'node:fs';
import fsp from 'node:fs/promises';
import { afterEach, expect, it, vi } from 'vitest';
import { modeLike } from '../../../main/io/permissions';
import { listHistory, pruneHistory, stepHistory } from '../../../main/jobs/save/history-steps';
import { newJob, save } from '../../support/engine.js';
import { segyBytes, segyFile } from '../../support/segy.js';

const setCdp = (file, value) => save(file, { assignments: [`cdp = ${value}`] });

afterEach(() => vi.restoreAllMocks());

it.each([
  ['666', 'the same', '777', '666'],
  ['664', 'the same', '775', '664'],
  ['640', 'the same', '750', '640'],
  ['755', 'the same', '755', '644'],
  ['622', 'the same', '700', '600'],
  ['660', 'another', '700', '600'],
  ['664', 'another', '755', '644'],
  ['606', 'another', '700', '600'],
])('a file of mode %s gives, under %s group, a folder of %s and files of %s', (mode, group, ...expected) => {
  const model = { uid: 1, gid: 1, mode: parseInt(mode, 8) };
  const modes = ['folder', 'file'].map((kind) => modeLike(model, kind, group === 'another' ? 2 : 1).toString(8));
  expect(modes).toEqual(expected);
});

it('saves and undoes on a share that refuses every change of permissions', async () => {
  const file = segyFile();
  fs.chmodSync(file, 0o666);
  const handle = await fsp.open(file);
  await handle.close();
  const refusal = Object.assign(new Error('not supported'), { code: 'ENOTSUP' });
  for (const call of ['chmod', 'chown']) vi.spyOn(Object.getPrototypeOf(handle), call).mockRejectedValue(refusal);
  await setCdp(file, 1);
  await stepHistory(newJob(), file, 'undo');
  expect(fs.readFileSync(file)).toEqual(segyBytes());
});

it("adds nothing to a user's own history once there is a shared one, and says how to go on", async () => {
  const [file, twin] = [segyFile(), segyFile()];
  fs.writeFileSync(`${file}.segysmith`, 'in the way');
  await setCdp(file, 1);
  await setCdp(twin, 2);
  fs.rmSync(`${file}.segysmith`);
  fs.renameSync(`${twin}.segysmith`, `${file}.segysmith`);
  await expect(setCdp(file, 3)).rejects.toThrow(/two histories.*--prune --keep 0/);
  await stepHistory(newJob(), file, 'undo');
  await pruneHistory(file, 0);
  await setCdp(file, 3);
  expect(await listHistory(file)).toMatchObject([{ id: 1 }, { id: 2 }]);
});
