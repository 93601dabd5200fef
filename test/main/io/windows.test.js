// What Windows and its drives do differently, acted out on any system. test/windows runs the command there.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { pendingStorePath } from '../../../main/edit/pending-store';
import { describeFailure } from '../../../main/io/failures';
import { renameWhenFree, renameWhenFreeSync } from '../../../main/io/held-files';
import { mayWrite } from '../../../main/io/permissions';
import { realPathAsync, realPathSync } from '../../../main/io/real-path';
import { matchesStored, sameContent, stampOf } from '../../../main/io/stamp';
import { Settings } from '../../../main/service/settings';
import { scratch, scratchFile } from '../../support/scratch.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const onWindows = () => vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

describe('a rename', () => {
  it('is tried again while the target is held', async () => {
    const [from, to] = [scratchFile('a', 'new'), scratchFile('b', 'old')];
    onWindows();
    vi.spyOn(fs.promises, 'rename').mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'));
    await renameWhenFree(from, to);
    vi.spyOn(fs, 'renameSync').mockImplementationOnce(failing('EPERM'));
    renameWhenFreeSync(to, from);
    expect(fs.readFileSync(from, 'utf8')).toBe('new');
  });

  it.each([
    ['another program is using the file', undefined],
    ['permission denied', 'EPERM'],
  ])('ends by saying "%s"', async (cause, openFailure) => {
    const to = scratchFile('b', 'old');
    onWindows();
    vi.useFakeTimers();
    vi.spyOn(fs.promises, 'rename').mockImplementation(failing('EPERM'));
    if (openFailure) vi.spyOn(fs, 'openSync').mockImplementation(failing(openFailure));
    const failure = renameWhenFree('a', to).catch(describeFailure);
    await vi.runAllTimersAsync();
    expect((await failure).message).toContain(`${to}: ${cause}`);
  });
});

it('learns of an ACL by opening, which moves no time, and takes a held file as writable', () => {
  const file = scratchFile('a', 'data');
  const stamp = () => stampOf(fs.statSync(file, { bigint: true }));
  const before = stamp();
  onWindows();
  expect([mayWrite(file), stamp()]).toEqual([true, before]);
  vi.spyOn(fs, 'openSync').mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'));
  expect([mayWrite(file), mayWrite(file)]).toEqual([false, true]);
});

describe('a stamp', () => {
  const numbered = (ino) => stampOf({ size: 1n, ino, mtimeNs: 0n, ctimeNs: 0n });

  it('tells apart file numbers that are one double', () => {
    expect(sameContent(numbered(2n ** 60n), numbered(2n ** 60n + 1n))).toBe(false);
    expect(matchesStored(numbered(2n ** 60n), numbered(2n ** 60n + 1n))).toBe(false);
    expect(numbered(-1n).inode).toBe('18446744073709551615');
  });

  it('matches what version 0.1 stored', () => {
    const file = scratchFile('a', 'data');
    const { size, ino, mtimeMs, ctimeMs } = fs.statSync(file);
    const stored = { size, inode: ino, modifiedMs: mtimeMs, changedMs: ctimeMs };
    expect(matchesStored(stored, stampOf(fs.statSync(file, { bigint: true })))).toBe(true);
    const rounded = { size: 1, inode: 2 ** 60, modifiedMs: 0, changedMs: 0 };
    expect([1n, 4096n].map((more) => matchesStored(rounded, numbered(2n ** 60n + more)))).toEqual([true, false]);
  });
});

describe("on a drive where the system's realpath fails", () => {
  function linkedFile() {
    const [file, link] = [scratchFile('line.sgy', ''), scratch('link')];
    fs.symlinkSync(path.dirname(file), link, 'junction');
    vi.spyOn(fs.realpathSync, 'native').mockImplementation(failing('EISDIR'));
    vi.spyOn(fs.promises, 'realpath').mockImplementation(failing('EISDIR'));
    return { file, given: path.join(link, 'line.sgy') };
  }

  it('links are still followed, and a missing file is still missing', async () => {
    const { file, given } = linkedFile();
    expect([realPathSync(given), await realPathAsync(given)]).toEqual([file, file]);
    await expect(realPathAsync(`${given}x`)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  it('pending edits and settings that were kept under the path as given are found', async () => {
    const { file, given } = linkedFile();
    const [settings, reading] = [new Settings(), { overrides: { format: 5 }, definitions: [] }];
    await settings.remember(given, reading);
    const stored = pendingStorePath(given);
    fs.mkdirSync(path.dirname(stored), { recursive: true });
    fs.writeFileSync(stored, '');
    await realPathAsync(given);
    expect([pendingStorePath(file), settings.forFile(file)]).toEqual([stored, reading]);
    await settings.remember(file, { overrides: {}, definitions: [] });
    expect([settings.forFile(file).overrides, settings.recent]).toEqual([{}, [file]]);
  });
});
