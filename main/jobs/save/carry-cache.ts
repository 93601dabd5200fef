// Carries what the cache knows of a file across one of Segysmith's own writes.
import path from 'node:path';
import * as disk from '../../io/disk';
import { continueEdition, editionOf, endEdition, stateOf, type Edition, type Writing } from '../../io/edition';
import { stampAt, waitOutTick } from '../../io/stamp';
import { loadStore, manifestPath, removeData } from '../../segy/store/manifest';
import type { HeaderStore } from '../../segy/store/table';
import type { Step } from '../../survey/index/patch';
import type { Job } from '../../threads/job';

export interface Withdrawn {
  path: string;
  edition: Edition;
  store?: HeaderStore;
}

/** Call it before the first byte is written. A kill then leaves nothing stale, even if the file's times do not move. */
export async function withdrawCache(filePath: string): Promise<Withdrawn> {
  const stamp = await stampAt(filePath);
  const edition = editionOf(filePath, stamp);
  endEdition(filePath, stamp);
  const store = loadStore(filePath);
  if (!store) return { path: filePath, edition };
  try {
    await disk.remove(manifestPath(filePath));
    await disk.syncFolder(path.dirname(manifestPath(filePath)));
  } catch {
    // In a cache that cannot be changed, only the file's new times can end the store.
    await waitOutTick(stamp);
  }
  if (store.state === stateOf(stamp)) return { path: filePath, edition, store };
  removeData(store);
  return { path: filePath, edition };
}

/** Call it once the file is synced: with what was written, or without if that was rolled back. It never fails. */
export async function restoreCache(
  job: Job,
  { path: filePath, edition, store }: Withdrawn,
  change?: { step: Step; writing: Writing },
): Promise<void> {
  try {
    const stamp = await stampAt(filePath);
    continueEdition(filePath, edition, stamp, change?.writing);
    if (!store) return;
    job.report({ phase: 'Updating the index', done: 0, total: 0, unitBytes: 0 });
    await job.uncancellable().run('index.patch', { store: { ...store, state: stateOf(stamp) }, step: change?.step });
  } catch {
    // The file is as it should be, and without its store the next question only takes longer.
  }
}
