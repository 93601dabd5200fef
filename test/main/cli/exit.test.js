import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { CLI, run } from '../../support/cli.js';
import { scratchFile } from '../../support/scratch.js';
import { segyFile } from '../../support/segy.js';

describe.each(['', 'read'])('the end of a command, with SEGYSMITH_BACKEND=%s', (backend) => {
  const env = { SEGYSMITH_BACKEND: backend };

  it('keeps the exit code and runs exit listeners, but never lets Node wait for its compiler', () => {
    // Node emits beforeExit only after that wait.
    const spy = scratchFile(
      'spy.cjs',
      "for (const name of ['beforeExit', 'exit']) process.on(name, () => require('fs').writeSync(1, name));",
    );
    const options = { env: { ...env, NODE_OPTIONS: `--require ${JSON.stringify(spy)}` } };
    expect(run('headers', segyFile(), '--fields', 'nothing', options)).toMatchObject({ status: 2, stdout: 'exit' });
  });

  it('waits for a slow reader of more errors than a pipe holds', async () => {
    const files = Array.from({ length: 1500 }, () => scratchFile(`${'x'.repeat(200)}.sgy`, ''));
    const child = spawn(process.execPath, [CLI, 'check', ...files], { env: { ...process.env, ...env } });
    // Without a listener, Node would discard what is unread when the child exits.
    child.stderr.on('readable', () => undefined);
    const exited = once(child, 'exit');
    await sleep(1500);
    expect((await text(child.stderr)).match(/^error: /gm)).toHaveLength(files.length);
    expect(await exited).toEqual([1, null]);
  });
});
