// A folder that is open in a tab, and what has been probed of its files.
import path from 'node:path';
import { UserError } from '../../shared/errors';
import type { FolderEvent, FolderFile, Stock } from '../../shared/protocol/folder';
import type { Handle } from '../../shared/protocol/protocol';
import { stateOf } from '../io/edition';
import fsp from '../io/fs-promises';
import { stampOf } from '../io/stamp';
import type { Reading } from '../jobs/inventory/stock';
import { expandFolders } from '../segy/find-files';
import type { Job } from '../threads/job';
import type { Handles } from './handles';
import type { Settings } from './settings';

const SEND_MS = 200;

interface Listed extends Reading {
  file: FolderFile;
  /** All that its stock depends on. */
  state: string;
}

export class OpenFolder {
  private readonly known = new Map<string, { state: string; stock: Stock }>();

  constructor(
    readonly handle: Handle,
    private readonly handles: Handles,
    private readonly settings: Settings,
  ) {}

  /** For files that were written to, since a share's times may be too coarse to tell. */
  forget(files: readonly string[] | 'all'): void {
    if (files === 'all') this.known.clear();
    else for (const id of files) this.known.delete(id);
  }

  /** Sends the listing with what is known, and then the other files' stocks as they come. */
  async read(job: Job, send: (event: FolderEvent) => void): Promise<void> {
    const { takeInventory } = await import('../jobs/inventory/inventory');
    const about = { kind: 'folder', folder: this.handle.id } as const;
    const { listed, outside } = await this.list().catch((error: unknown) => {
      send({ ...about, listing: { files: [], outside: 0 }, stocks: [] });
      throw error;
    });
    job.control.throwIfCancelled();
    const stocks: FolderEvent['stocks'] = [];
    const unknown: Listed[] = [];
    for (const one of listed) {
      const known = this.known.get(one.file.id);
      if (known?.state === one.state && !known.stock.unreadable) stocks.push([one.file.id, known.stock]);
      else unknown.push(one);
    }
    send({ ...about, listing: { files: listed.map(({ file }) => file), outside }, stocks: stocks.splice(0) });
    const flush = (): unknown => stocks.length > 0 && send({ ...about, stocks: stocks.splice(0) });
    const timer = setInterval(flush, SEND_MS);
    try {
      for await (const [{ file, state }, stock] of takeInventory(job, unknown)) {
        this.known.set(file.id, { state, stock });
        stocks.push([file.id, stock]);
      }
    } finally {
      clearInterval(timer);
      flush();
    }
  }

  private async list(): Promise<{ listed: Listed[]; outside: number }> {
    const folder = (await this.handles.resolve(this.handle.id, 'folder')).path;
    if (!(await fsp.stat(folder)).isDirectory()) throw new UserError('this is no longer a folder.');
    const found = await Promise.all(
      (await expandFolders([folder], (real) => this.handles.permits(real))).map((entry) => this.describe(entry)),
    );
    const byId = new Map<string, Listed>();
    for (const one of found) if (one && !byId.has(one.file.id)) byId.set(one.file.id, one);
    return { listed: [...byId.values()], outside: found.filter((one) => !one).length };
  }

  /** Undefined for a file that is out of reach. */
  private async describe(entry: string): Promise<Listed | undefined> {
    const granted = await this.handles.grant(entry, 'seismic').catch(() => undefined);
    if (!granted) return undefined;
    const { id, name, path: realPath } = granted;
    const stat = await fsp.stat(realPath, { bigint: true }).catch(() => undefined);
    const reading = this.settings.forFile(realPath);
    return {
      ...reading,
      path: realPath,
      file: { id, name, path: realPath, relativePath: path.relative(this.handle.path, entry) },
      state: JSON.stringify([stat && stateOf(stampOf(stat)), reading]),
    };
  }
}
