// A fault at every write, sync, rename and removal of a save, an undo, a redo and a recovery.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { unfinishedWriteWarning } from '../../../main/edit/write-state';
import { listHistory, recover, stepHistory } from '../../../main/jobs/save/history-steps';
import { newJob, save } from '../../support/engine.js';
import { scratch } from '../../support/scratch.js';
import { segyFile, times } from '../../support/segy.js';

const machine = vi.hoisted(() => ({ before: () => undefined, synced: () => undefined, folderSynced: () => undefined }));

vi.mock('../../../main/io/disk', async (original) => {
  const disk = await original();
  const then = { sync: (file) => machine.synced(file), syncFolder: (folder) => machine.folderSynced(folder) };
  const watched = (name) =>
    name === 'writeAt'
      ? (...args) => (machine.before(name), disk.writeAt(...args))
      : async (...args) => (
          machine.before(name),
          disk[name](...args).then((result) => (then[name]?.(...args), result))
        );
  return Object.fromEntries(Object.keys(disk).map((name) => [name, watched(name)]));
});

const EDIT = { assignments: ['cdp = -cdp', 'sx = sy', 'bin.jobid = 7'] };

/**
 * Follows what has reached the disk: a file's bytes as of its last sync, a folder's names as of its own.
 * Returns the states that a power cut could leave: each half of the data file, the other files' bytes and the
 * folder's names either kept as they are or set back to what was synced.
 */
function watchDisk(file) {
  const folder = `${file}.segysmith`;
  const idOf = (stat) => `${stat.ino}@${stat.birthtimeNs}`;
  const idAt = (entry) => idOf(fs.statSync(entry, { bigint: true }));
  const entries = () =>
    fs.existsSync(folder)
      ? fs
          .readdirSync(folder)
          .filter((name) => !name.startsWith('lock'))
          .map((name) => path.join(folder, name))
      : [];
  const namesNow = () => new Map(entries().map((entry) => [path.basename(entry), idAt(entry)]));
  const bytesNow = () => new Map([file, ...entries()].map((entry) => [idAt(entry), fs.readFileSync(entry)]));
  const synced = { names: namesNow(), bytes: bytesNow(), folder: fs.existsSync(folder) };
  machine.synced = ({ fd }) =>
    synced.bytes.set(
      idOf(fs.fstatSync(fd, { bigint: true })),
      bytesNow().get(idOf(fs.fstatSync(fd, { bigint: true }))),
    );
  machine.folderSynced = (which) => (which === folder ? (synced.names = namesNow()) : (synced.folder = true));
  return () =>
    times(16, (lost) => {
      const current = bytesNow();
      const bytesOf = (id, isLost) => (isLost ? undefined : current.get(id)) ?? synced.bytes.get(id) ?? Buffer.alloc(0);
      const names = lost & 4 ? (synced.folder ? synced.names : []) : namesNow();
      const data = Buffer.concat([
        bytesOf(idAt(file), lost & 1).subarray(0, 4096),
        bytesOf(idAt(file), lost & 8).subarray(4096),
      ]);
      return { data, beside: [...names].map(([name, id]) => [name, bytesOf(id, lost & 2)]) };
    });
}

function disarm() {
  machine.before = machine.synced = machine.folderSynced = () => undefined;
}

function materialise({ data, beside }) {
  const file = scratch('line.sgy');
  fs.writeFileSync(file, data);
  fs.mkdirSync(`${file}.segysmith`);
  for (const [name, bytes] of beside) fs.writeFileSync(`${file}.segysmith/${name}`, bytes);
  return file;
}

/** The distinct states that a power cut before any disk call of `act`, or just after it all, could leave. */
async function powerCutsDuring(file, act) {
  const states = watchDisk(file);
  const seen = new Map();
  machine.before = () =>
    states().forEach((state) =>
      seen.set(
        state.data.toString('base64') + state.beside.map(([name, bytes]) => name + bytes.toString('base64')),
        state,
      ),
    );
  await act(file);
  const afterwards = states();
  disarm();
  return { during: [...seen.values()], afterwards };
}

// Few traces are written one by one, where a fault can fall between any two; many go through a mapping.
describe.each([3, 100])('with %d traces', (traces) => {
  const fresh = () => segyFile({ traces, samples: 4 });
  const edited = async () => {
    const file = fresh();
    await save(file, EDIT);
    return file;
  };
  const undone = async () => {
    const file = await edited();
    await stepHistory(newJob(), file, 'undo');
    return file;
  };
  const ACTIONS = {
    save: [fresh, (file, job = newJob()) => save(file, EDIT, job)],
    undo: [edited, (file, job = newJob()) => stepHistory(job, file, 'undo')],
    redo: [undone, (file, job = newJob()) => stepHistory(job, file, 'redo')],
  };

  /** Whether the file is edited. It must be wholly so or wholly not, its history must agree, and it must still undo. */
  async function settle(file, edits) {
    await recover(newJob(), file);
    expect(await unfinishedWriteWarning(file)).toBeUndefined();
    const inEffect = (await listHistory(file)).some((entry) => !entry.undone);
    expect(fs.readFileSync(file).equals(inEffect ? edits.after : edits.before)).toBe(true);
    if (inEffect) await stepHistory(newJob(), file, 'undo');
    expect(fs.readFileSync(file).equals(edits.before)).toBe(true);
    return inEffect;
  }
  const sides = async () => ({ before: fs.readFileSync(fresh()), after: fs.readFileSync(await edited()) });

  it.each(Object.keys(ACTIONS))(
    'a power cut at any point of %s leaves the file old or new, and never loses a finished one',
    async (action) => {
      const [prepare, act] = ACTIONS[action];
      const edits = await sides();
      const { during, afterwards } = await powerCutsDuring(await prepare(), act);
      expect(during.some(({ data }) => !data.equals(edits.before) && !data.equals(edits.after))).toBe(true);
      for (const state of during) await settle(materialise(state), edits);
      for (const state of afterwards) expect(await settle(materialise(state), edits)).toBe(action !== 'undo');
    },
  );

  it('a power cut at any point of a recovery can itself be recovered from', async () => {
    const edits = await sides();
    const { during } = await powerCutsDuring(fresh(), ACTIONS.save[1]);
    const torn = materialise(during.findLast(({ data }) => !data.equals(edits.before) && !data.equals(edits.after)));
    expect(await unfinishedWriteWarning(torn)).toMatchObject({ code: 'interrupted-save' });
    await expect(save(torn, EDIT)).rejects.toThrow(/segysmith recover/);
    const cuts = await powerCutsDuring(torn, (file) => recover(newJob(), file));
    for (const state of [...cuts.during, ...cuts.afterwards])
      expect(await settle(materialise(state), edits)).toBe(false);
  });

  const failure = (code) => Object.assign(new Error(code), { code });
  const TROUBLES = {
    'a full disk': (name, _first, onData) => {
      // Bytes in place can still be written; nothing new can be made.
      if (['create', 'append'].includes(name) || onData) throw failure('ENOSPC');
    },
    'one failed call': (_name, first) => {
      if (first) throw failure('EIO');
    },
    'a drive that is gone': () => {
      throw failure('EIO');
    },
    Cancel: (_name, _first, _onData, job) => job.cancel(),
  };

  it.each(Object.keys(ACTIONS).flatMap((action) => Object.keys(TROUBLES).map((trouble) => [trouble, action])))(
    '%s at any point of %s is all or nothing',
    async (trouble, action) => {
      const [prepare, act] = ACTIONS[action];
      const edits = await sides();
      let failures = 0;
      for (let point = 0, calls = Infinity; calls >= point; point++) {
        const [file, job] = [await prepare(), newJob()];
        calls = 0;
        machine.before = (name) =>
          calls++ >= point &&
          TROUBLES[trouble](name, calls === point + 1, calls === point + 1 && name === 'writeAt', job);
        const succeeded = await act(file, job).then(
          () => true,
          () => false,
        );
        disarm();
        failures += Number(!succeeded);
        if (trouble !== 'a drive that is gone') expect(await unfinishedWriteWarning(file)).toBeUndefined();
        expect(await settle(file, edits)).toBe(succeeded === (action !== 'undo'));
      }
      expect(failures).toBeGreaterThan(5);
    },
  );
});
