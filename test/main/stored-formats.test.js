// What users have stored must open in every later release. These samples are written from docs/, and are never changed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { handleRequest } from '../../main/service/service';
import { Workspace } from '../../main/service/workspace';
import { output } from '../support/cli.js';
import { scratchFile } from '../support/scratch.js';
import { readField, segyFile } from '../support/segy.js';
import { buf as crc32 } from 'crc-32';

const bytesOf = (array) => Buffer.from(array.buffer);

function store(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, Buffer.isBuffer(content) ? content : JSON.stringify(content));
}

it('undoes from a version 1 history and journal, and recovers from a version 1 intent', () => {
  const file = segyFile();
  const cdps = (...values) => bytesOf(Int32Array.from(values)).swap32();
  const packed = deflateRawSync(
    Buffer.concat([
      bytesOf(Uint32Array.of(1, 2, 20, 4)),
      bytesOf(Float64Array.of(3600, 880)),
      cdps(7, 8),
      cdps(1000, 1002),
    ]),
  );
  const journal = Buffer.concat([
    Buffer.from('SEGYSMJL'),
    bytesOf(Uint32Array.of(1, packed.length)),
    createHash('sha256').update(packed).digest(),
    packed,
  ]);
  const entry = {
    id: 1,
    time: '2026-12-20T00:00:00.000Z',
    user: 'geo',
    operation: 'cdp',
    traces: 2,
    undone: false,
    journalBytes: journal.length,
  };
  store(`${file}.segysmith/000001.journal`, journal);
  store(`${file}.segysmith/history.json`, { version: 1, generation: 1, nextId: 2, entries: [entry] });
  output('undo', file);
  expect(readField(file, 'cdp').slice(0, 3)).toEqual([7, 1001, 8]);
  store(`${file}.segysmith/history.json`, { version: 1, generation: 1, nextId: 2, entries: [entry] });
  store(`${file}.segysmith/intent.json`, { version: 1, generation: 1, action: 'undo', entry });
  output('recover', file);
  expect(readField(file, 'cdp').slice(0, 3)).toEqual([1000, 1001, 1002]);
});

it('reads a version 1 layout', () => {
  const layout = scratchFile('l.json', '{"version":1,"fields":[{"name":"shot","byte":9,"type":"int32"}]}');
  expect(output('headers', segyFile(), '--layout', layout, '--fields', 'shot', '--traces', 1)).toBe(
    'trace,shot\n1,101\n',
  );
});

it('restores version 1 settings and pending edits, and keeps settings that it does not know', async () => {
  const file = segyFile();
  const home = process.env.SEGYSMITH_HOME;
  const definitions = [{ name: 'shot', byte: 9, type: 'int32' }];
  store(`${home}/config/settings.json`, {
    version: 1,
    preferences: { theme: 'dark', later: 1 },
    recent: [file],
    files: { [file]: { overrides: { format: 2 }, definitions } },
  });
  const page = new Float64Array(4096);

  const common = { label: 'edit', scaled: false, force: false, definitions };
  const operations = [
    { kind: 'set', assignments: ['cdp = shot'], ranges: [{ first: 0, count: 1 }], where: '1', ...common },
    { kind: 'cells', fields: ['cdp'], traces: [1], values: [['22']], ...common },
    {
      kind: 'table',
      fields: ['cdp'],
      patchPath: `${home}/data/pending/a.patch`,
      ranges: [{ first: 2, count: 1 }],
      ...common,
    },
    { kind: 'text', text: 'NEW', ...common },
  ];
  page.set([2, 33, 0]);
  page[4094] = 2;
  page[4095] = crc32(bytesOf(page).subarray(0, 4095 * 8), 1);
  store(`${home}/data/pending/a.patch`, bytesOf(page));
  const name = createHash('sha256').update(JSON.stringify(file)).digest('hex').slice(0, 32);
  store(`${home}/data/pending/${name}.json`, {
    version: 1,
    path: file,
    id: 'a',
    stamp: { size: 0, inode: 0, modifiedMs: 0, changedMs: 0 },
    operations,
  });

  const workspace = new Workspace({ kind: 'desktop' });
  onTestFinished(() => workspace.shutDown());
  const { preferences, state } = (await handleRequest(workspace, 'start', {})).value;
  const opened = (await handleRequest(workspace, 'open', { file: state.recent[0].id })).value;
  expect([preferences.theme, opened.layout.format, opened.definitions]).toEqual(['dark', 2, definitions]);
  await handleRequest(workspace, 'save', { file: opened.id });
  expect([readField(file, 'cdp').slice(0, 4), output('text', file).slice(0, 4)]).toEqual([
    [101, 22, 33, 1003],
    'NEW\n',
  ]);
  expect(JSON.parse(fs.readFileSync(`${home}/config/settings.json`)).preferences.later).toBe(1);
});
