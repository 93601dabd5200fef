// One edit for a folder: validated in all, written in each, and taken back where it was made.
import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { CLI, json, output, run } from '../../support/cli.js';
import * as nav from '../../support/navigation.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { readField, segyBytes, times } from '../../support/segy.js';

/** File n has CDPs from 100n, and 100n in `gstat`. */
function delivery(names = ['a', 'b', 'deep/c'], traces = 12) {
  const folder = scratch();
  const files = names.map((name, n) => {
    const file = path.join(folder, `${name}.sgy`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, segyBytes({ traces, header: (index) => ({ cdp: 100 * n + index, gstat: 100 * n }) }));
    return file;
  });
  const contents = () => files.map((file) => fs.readFileSync(file).toString('base64'));
  return { folder, files, contents, firsts: (name) => files.map((file) => readField(file, name)[0]) };
}

describe('an edit of many files', () => {
  it('takes a folder, a wildcard, or the files that a shell has made of one', () => {
    const { folder, files, firsts } = delivery();
    expect(output('set', folder, 'cdp = cdp + 1000')).toMatch(/c\.sgy: changed 12 traces\.\nChanged 3 of 3 files\.\n$/);
    output('set', path.join(folder, '?.s*y'), 'cdp = cdp + 1');
    output('set', files[1], files[2], 'cdp = cdp + 10');
    expect(firsts('cdp')).toEqual([1001, 1111, 1210]);
    expect(run('set', path.join(folder, 'z*.sgy'), 'cdp = 1').stderr).toMatch(/z\*\.sgy: no file matches/);
  });

  it('names every file that cannot take it, and writes none', () => {
    const { folder, contents } = delivery();
    const before = contents();
    fs.writeFileSync(path.join(folder, 'page.sgy'), '<html>Not found</html>');
    const { status, stderr } = run('set', folder, 'gstat = gstat * 200');
    expect(stderr).toMatch(/c\.sgy: trace 1: 40000 does not fit[^]*page\.sgy: [^]*2 of 4 files cannot take this/);
    expect(status).toBe(1);
    expect(contents()).toEqual(before);
  });

  it('previews without writing, and takes a mistake in the request for wrong usage', () => {
    const { folder, contents } = delivery();
    const before = contents();
    expect(output('set', folder, 'ep = 7', '--where', 'gstat > 0', '--dry-run')).toMatch(
      /a\.sgy: nothing to change[^]* 1 {2}ep +0 +7\n[^]*Would change 2 of 3 files/,
    );
    expect(run('set', folder, 'cpd = 1').status).toBe(2);
    expect(contents()).toEqual(before);
  });

  it('is applied a second time only when asked, and once to a file with two names', () => {
    const { folder, files, firsts } = delivery();
    fs.symlinkSync(files[0], path.join(folder, 'soft.sgy'));
    fs.linkSync(files[1], path.join(folder, 'hard.sgy'));
    output('set', folder, 'cdp = cdp + 1');
    expect(output('set', folder, 'cdp = cdp + 1')).toMatch(/Changed 0 of 3 files\. 3 files had it already/);
    output('set', folder, 'cdp = cdp + 1', '--again');
    expect(firsts('cdp')).toEqual([2, 102, 202]);
  });

  it('reports what is done when a file fails, and finishes later, though a done file was edited between', () => {
    const { folder, files, firsts } = delivery();
    // Only the write meets a folder in the journal's place.
    const obstacle = path.join(`${files[1]}.segysmith`, '000001.journal');
    fs.mkdirSync(obstacle, { recursive: true });
    const { status, stdout, stderr } = run('set', folder, 'cdp = cdp + 1');
    expect([status, firsts('cdp')]).toEqual([1, [1, 100, 200]]);
    expect(stdout).toMatch(/a\.sgy: changed[^]*c\.sgy: not done/);
    expect(stderr).toMatch(/b\.sgy: [^]*Done: 1 file\. Not done: 2 files/);
    fs.rmdirSync(obstacle);
    output('set', files[0], 'ep = 5');
    output('set', folder, 'cdp = cdp + 1');
    expect(firsts('cdp')).toEqual([1, 101, 201]);
    expect(run('undo', folder).stderr).toMatch(/a\.sgy: undo "ep = 5" in this file first/);
  });

  it('survives kills at random moments, of the edit and of its undo', async () => {
    const FILES = 5;
    const kill = fc.record({ after: fc.nat(FILES - 2), delayMs: fc.nat(25) });
    let partlyDone = 0;
    /** The moment is some time after one file's line of the report. */
    const killed = async ({ after, delayMs }, ...args) => {
      const child = spawn(process.execPath, [CLI, ...args], { stdio: ['ignore', 'pipe', 'ignore'] });
      let report = '';
      child.stdout.on('data', async (text) => {
        if ((report += text).split(': changed').length - 1 > after) child.kill(await sleep(delayMs, 'SIGKILL'));
      });
      await once(child, 'close');
    };
    await fc.assert(
      fc.asyncProperty(fc.array(kill, { minLength: 1, maxLength: 2 }), kill, async (kills, ofUndo) => {
        const { folder, files, contents, firsts } = delivery(times(FILES, String), 3000);
        const before = contents();
        for (const moment of kills) await killed(moment, 'set', folder, 'cdp = cdp + 7');
        if (firsts('cdp').at(-1) === 100 * (FILES - 1)) partlyDone++;
        output('set', folder, 'cdp = cdp + 7');
        files.forEach((file, n) => expect(readField(file, 'cdp')).toEqual(times(3000, (at) => 100 * n + at + 7)));
        await killed(ofUndo, 'undo', folder);
        expect(run('undo', folder).stderr).toMatch(/^$|nothing to undo/);
        expect(contents()).toEqual(before);
      }),
      { numRuns: Number(process.env.TEST_RUNS ?? 6) },
    );
    expect(partlyDone).toBeGreaterThan(0);
  });
});

describe('undo of a folder', () => {
  it('takes back the last edit only where it was made, and redo brings that one back', () => {
    const { folder, files, firsts } = delivery();
    output('set', files[0], 'ep = 9');
    output('set', folder, 'cdp = cdp + 1000');
    output('set', files[2], 'ep = 8');
    output('undo', folder);
    output('set', folder, 'ep = 5', '--where', 'gstat == 100');
    expect(output('undo', folder)).toMatch(/^Undoing: ep = 5 where gstat == 100\n[^]*a\.sgy: not a part of this edit/);
    expect([firsts('cdp'), firsts('ep')]).toEqual([
      [1000, 1100, 1200],
      [9, 0, 0],
    ]);
    output('redo', folder);
    expect(firsts('ep')).toEqual([9, 5, 0]);
    expect(json('history', folder).files.map(({ edits }) => edits.length)).toEqual([2, 2, 2]);
    expect(output('recover', folder).match(/sgy: Nothing to recover/g)).toHaveLength(3);
  });

  it('takes back the repairs of one check together', () => {
    const { folder, files, contents } = delivery();
    for (const file of files) fs.writeFileSync(file, segyBytes({ binary: { exth: 2 } }));
    const before = contents();
    run('check', folder, '--fix');
    expect(contents().filter((bytes, at) => bytes === before[at])).toEqual([]);
    output('undo', folder);
    expect(contents()).toEqual(before);
  });
});

describe('the other edits', () => {
  it('import gives each file its own rows, and passes over a file that has none', () => {
    const { folder, files } = delivery();
    const table = (...rows) => scratchFile('t.csv', ['file,trace,gstat', ...rows].join('\n'));
    expect(output('import', folder, table('a.sgy,2,7', 'deep/c.sgy,1,8'))).toMatch(/b\.sgy: .*no row's file column/);
    expect(files.map((file) => readField(file, 'gstat').slice(0, 2))).toEqual([
      [0, 7],
      [100, 100],
      [8, 200],
    ]);
    expect(run('import', folder, table('z.sgy,1,1')).status).toBe(1);
  });

  it('geometry finds each line by its file’s name', () => {
    const { folder, firsts } = delivery(['L7', 'L8']);
    const lines = ['L8', 'L7'].map((name, at) =>
      [101, 102].map((point) => nav.p190Position('C', name, point, 5, at + 1)),
    );
    output('geometry', folder, scratchFile('all.p190', nav.joined(...lines)), '--line', '{name}');
    expect(firsts('cdpy')).toEqual([200, 100]);
  });

  it('a template is filled with each file’s own values, after the assignments', () => {
    const { folder, files } = delivery();
    const template = 'C 1 {name}: {min(cdp)}-{max(cdp)}, {count} at {bin.hdt} {{us}}\nC 2 {first(gx)} {last(gx)}';
    output('set', folder, 'cdp = 1000 - cdp', '--scaled', '--text-template', scratchFile('t.txt', template));
    expect(output('text', files[2])).toMatch(/^C 1 c: 789-800, 12 at 2000 \{us\} *\nC 2 450100 450275 *\n/);
  });

  it('a template is refused for all if one file’s line would pass 80 columns, or if it names nothing known', () => {
    const { folder, contents } = delivery(['a', 'a-long-name']);
    const before = contents();
    const refusal = (text) => run('set', folder, '--text-template', scratchFile('t.txt', text)).stderr;
    expect(refusal(`${'x'.repeat(75)}{name}`)).toMatch(/a-long-name\.sgy: line 1 of the text has 86 characters/);
    expect(refusal('{nmae}')).toMatch(/the template has \{nmae\}/);
    expect(contents()).toEqual(before);
  });
});

describe('the files of a folder', () => {
  it('include linked folders once, and a link that leads nowhere is reported', () => {
    const [{ folder }, elsewhere] = [delivery(), delivery(['e'])];
    const link = (target, name) => fs.symlinkSync(target, path.join(folder, name));
    link(elsewhere.folder, 'linked');
    link('.', 'loop');
    link('deep', 'again');
    link('/no/such/share', 'unmounted');
    const { stdout, stderr } = run('headers', '.', '--fields', 'cdp', '--traces', 1, { cwd: folder });
    expect(stdout).toBe('file,trace,cdp\na.sgy,1,0\nb.sgy,1,100\ndeep/c.sgy,1,200\nlinked/e.sgy,1,0\n');
    expect(stderr).toMatch(/unmounted: no such file/);
  });

  it('include Seismic Unix, with empty cells for the fields that it has not', () => {
    const { folder } = delivery(['a']);
    fs.writeFileSync(path.join(folder, 'b.su'), segyBytes({ su: true }));
    const table = (fields) =>
      run('headers', '.', '--fields', fields, '--traces', 1, '--delimiter', ';', { cwd: folder });
    expect(table('cdpx,cdp,d1')).toMatchObject({
      status: 0,
      stdout: 'file;trace;cdpx;cdp;d1\na.sgy;1;0;0;\nb.su;1;;1000;0\n',
      stderr: expect.stringMatching(/b\.su: it has no cdpx/),
    });
    expect(table('cdpz').status).toBe(1);
  });

  it('include a name that is not UTF-8, for reading, editing and undo', () => {
    const { folder, files } = delivery(['a', 'b']);
    const odd = Buffer.concat([Buffer.from(folder), Buffer.from('/\xe9t\xe9.sgy', 'latin1')]);
    fs.renameSync(files[1], odd);
    output('set', folder, 'cdp = cdp + 5');
    expect(output('headers', folder, '--fields', 'cdp', '--traces', 1)).toMatch(/t\ufffd\.sgy,1,105\n/);
    // As a shell passes the name.
    output('undo', path.join(folder, '\ufffdt\ufffd.sgy'));
    expect(readField(odd, 'cdp')[0]).toBe(100);
  });
});
