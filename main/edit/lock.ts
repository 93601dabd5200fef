// One writer at a time. Each contender makes a file of its own and then looks for the others', so no two can both win.
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../shared/errors';
import { errorCode } from '../io/failures';
import fs from '../io/fs';
import fsp from '../io/fs-promises';
import { removeWhenFree } from '../io/held-files';

const HEARTBEAT_MS = 5_000;
/** How long a writer that cannot be asked directly, being on another machine, may be silent before it counts as dead. */
const SILENT_MS = 60_000;
const ATTEMPTS = 4;
const LOCK_NAME = /^lock\.(\d+)\.(\w*)\.\w+\.(.*)$/;

interface Writer {
  pid: number;
  host: string;
}

function hostName(): string {
  // Containers can share a host name while numbering their processes apart.
  const namespace =
    process.platform === 'linux' && fs.existsSync('/proc/self/ns/pid')
      ? `-${fs.readlinkSync('/proc/self/ns/pid').replace(/\D/g, '')}`
      : '';
  return os.hostname().replace(/[^\w-]/g, '_') + namespace;
}

/** Tells a process from a later one with the same number. Empty where the system has no /proc, or the process has ended. */
function startTime(pid: number): string {
  if (process.platform !== 'linux') return '';
  try {
    const [state, ...rest] = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? [];
    return state === 'Z' ? 'ended' : rest[18];
  } catch {
    return '';
  }
}

async function liveWriter(lockPath: string): Promise<Writer | undefined> {
  const [, pid, started, host] = LOCK_NAME.exec(path.basename(lockPath)) ?? [];
  const writer = { pid: Number(pid), host };
  if (host === hostName()) {
    try {
      process.kill(writer.pid, 0);
    } catch (error) {
      if (errorCode(error) === 'ESRCH') return undefined;
    }
    const now = startTime(writer.pid);
    if (started && now) return started === now ? writer : undefined;
  }
  const stat = await fsp.stat(lockPath).catch(() => undefined);
  return stat && Date.now() - stat.mtimeMs < SILENT_MS ? writer : undefined;
}

async function lockPaths(folder: string): Promise<string[]> {
  return (await fsp.readdir(folder)).filter((name) => LOCK_NAME.test(name)).map((name) => path.join(folder, name));
}

export async function isBeingWritten(folder: string): Promise<boolean> {
  return (await Promise.all((await lockPaths(folder)).map(liveWriter))).some(Boolean);
}

async function acquire(folder: string, own: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    await fsp.mkdir(folder, { recursive: true });
    await fsp.writeFile(own, '');
    let rival: Writer | undefined;
    for (const other of (await lockPaths(folder)).filter((lockPath) => lockPath !== own)) {
      const writer = await liveWriter(other);
      // Another user's may not be ours to remove, and does no harm where it is.
      if (!writer) await fsp.rm(other, { force: true }).catch(() => undefined);
      rival ??= writer;
    }
    if (!rival) return;
    await removeWhenFree(own);
    if (attempt === ATTEMPTS) {
      throw new UserError(
        `another Segysmith (process ${rival.pid} on ${rival.host.replace(/-\d{8,}$/, '')}) is writing to this file. Try again when it has finished.`,
      );
    }
    // Two that arrive together both step back, for different times.
    await sleep(10 + Math.random() * 60);
  }
}

export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const own = path.join(
    folder,
    ['lock', process.pid, startTime(process.pid), Math.random().toString(36).slice(2), hostName()].join('.'),
  );
  await acquire(folder, own);
  const heartbeat = setInterval(
    () => void fsp.utimes(own, new Date(), new Date()).catch(() => undefined),
    HEARTBEAT_MS,
  );
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    // The work is done by now. A lock that stays is cleared by the next writer, as a dead one's is.
    await removeWhenFree(own).catch(() => undefined);
    // Succeeds only when empty: an edit that was refused leaves nothing beside the file.
    await fsp.rmdir(folder).catch(() => undefined);
  }
}
