import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import readline from 'node:readline';
import { projectRoot } from './scratch.js';

export const CLI = path.join(projectRoot, 'dist/main/cli.js');

/** A last argument that is an object holds options for the process. */
export function run(...args) {
  const { env, ...options } = typeof args.at(-1) === 'object' ? args.pop() : {};
  return spawnSync(process.execPath, [CLI, ...args.map(String)], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, ...env },
    ...options,
  });
}

/** The output of a command that must succeed. */
export function output(...args) {
  const { status, stdout, stderr } = run(...args);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return stdout;
}

export function json(...args) {
  return JSON.parse(run(...args, '--json').stdout);
}

/** CSV output as rows of numbers, without its header. */
export function numbers(csv, hasHeader = true) {
  return csv
    .trim()
    .split('\n')
    .slice(Number(hasHeader))
    .map((line) => line.split(',').map(Number));
}

export async function startServer(args, command = [process.execPath, CLI], env = process.env) {
  const child = spawn(command[0], [...command.slice(1), ...args], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env,
    detached: true,
  });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const exited = once(child, 'exit');
  const failed = exited.then(() => Promise.reject(new Error(`the server ended: ${stderr}`)));
  failed.catch(() => undefined);
  const [url] = await Promise.race([once(readline.createInterface(child.stdout), 'line'), failed]);
  // Like Ctrl+C, this signals the whole group, since npm's shell passes no signal on.
  const stop = (signal = 'SIGTERM') => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, signal);
    return exited;
  };
  return { url, child, stderr: () => stderr, stop };
}
