// The one scan that fills the header store.
import { UserError } from '../../../shared/errors';
import { traceBytes } from '../../../shared/format/layout';
import { clamp } from '../../../shared/ranges';
import { formatBytes } from '../../../shared/wording';
import { cacheCapBytes, trimCache, withoutCache, writingCache } from '../../io/cache-folder';
import { stateOf } from '../../io/edition';
import { changedOnDiskError, sameContent, stampAt, waitOutTick } from '../../io/stamp';
import { withoutStore, type Source } from '../../segy/source';
import { DataWriter } from '../../segy/store/data-files';
import { currentStore, loadStore, publishStore, removeData } from '../../segy/store/manifest';
import { placesOf } from '../../segy/store/places';
import {
  BLOCK_TRACES,
  blocksThatAre,
  dropBlock,
  emptyTable,
  missingTraces,
  storeBytes,
  tracesInBlock,
  type HeaderStore,
} from '../../segy/store/table';
import type { Job } from '../../threads/job';

/** What a crash can lose. */
const CHECKPOINT_MS = 2000;
const TASK_FILE_BYTES = 96 << 20;
/** Headers that do not shrink take 1.3 MB a block, and several tasks' results wait in memory. */
const TASK_BLOCKS = 4;
const VERIFIED_BLOCKS = 256;

function* inBatches(blocks: number[], size: number): Generator<number[]> {
  for (let from = 0; from < blocks.length; from += size) yield blocks.slice(from, from + size);
}

/** How many headers a build would have to read. */
export function unindexedTraces(source: Source): number {
  const store = source.store ?? currentStore(source);
  return store ? missingTraces(store) : source.layout.traceCount;
}

/** A store of the blocks that earlier scans have left and that are sound. Those before a mended break still are. */
async function salvage(job: Job, source: Source, state: string): Promise<HeaderStore> {
  const { traceCount, headerBytes, byteOrder } = source.layout;
  const table = emptyTable(traceCount);
  const reading = { path: source.path, state, places: placesOf(source), traceCount, headerBytes, table };
  const old = loadStore(source.path);
  if (old?.state !== state || old.headerBytes !== headerBytes || source.noIndex) {
    if (old) removeData(old);
    return { ...reading, little: byteOrder === 'little', dataFiles: [] };
  }
  const batches = inBatches(blocksThatAre('held', old), VERIFIED_BLOCKS);
  const moved = old.places === reading.places ? undefined : withoutStore(source);
  for await (const unfit of job.map('index.findUnfit', batches, (blocks) => ({ store: old, blocks, reading: moved })))
    for (const blockIndex of unfit) dropBlock(old, blockIndex);
  table.set(old.table.subarray(0, table.length));
  return { ...reading, little: old.little, dataFiles: old.dataFiles };
}

function requireRoom(store: HeaderStore): void {
  if (storeBytes(store) <= cacheCapBytes()) return;
  throw new UserError(
    `the index needs more than the cache's cap of ${formatBytes(cacheCapBytes())}. SEGYSMITH_CACHE_MB raises it.`,
    'damaged-cache',
  );
}

/** Records what has been read so far, unless the file has changed under it. */
async function checkpoint(store: HeaderStore): Promise<HeaderStore> {
  if (stateOf(await stampAt(store.path)) !== store.state) throw changedOnDiskError();
  return writingCache(() => publishStore(store));
}

async function scanMissing(job: Job, source: Source, store: HeaderStore): Promise<void> {
  const unitBytes = traceBytes(source.layout);
  const size = clamp(Math.floor(TASK_FILE_BYTES / (BLOCK_TRACES * unitBytes)), 1, TASK_BLOCKS);
  const batches = inBatches(blocksThatAre('missing', store), size);
  const progress = { phase: 'Indexing', done: 0, total: missingTraces(store), unitBytes };
  const writer = new DataWriter(store);
  let recordedAt = performance.now();
  try {
    job.report({ ...progress });
    for await (const packed of job.map('index.pack', batches, (blocks) => ({ source, blocks, little: store.little }))) {
      for (const block of packed) {
        writingCache(() => writer.append(block));
        progress.done += tracesInBlock(store, block.blockIndex);
      }
      requireRoom(store);
      job.report({ ...progress });
      if (performance.now() - recordedAt < CHECKPOINT_MS) continue;
      await checkpoint(store);
      recordedAt = performance.now();
    }
  } catch (error) {
    // Whatever has ended the scan, the next one need not read these blocks again.
    await checkpoint(store).catch(() => undefined);
    throw error;
  } finally {
    withoutCache(() => writer.close());
  }
}

/**
 * Verifies what the store holds, and reads the rest from the file. The source must be complete, and the scan may
 * meet a break in its chain. A cache that cannot hold the store is a `damaged-cache` failure.
 */
export async function buildStore(job: Job, source: Source): Promise<Source> {
  if (!source.complete) throw new UserError("this file's traces must all be found before it can be indexed.");
  const stamp = await stampAt(source.path);
  if (!sameContent(stamp, source.stamp)) throw changedOnDiskError();
  await waitOutTick(stamp);
  const working = await salvage(job, source, stateOf(stamp));
  if (missingTraces(working) > 0) {
    // A cache that takes nothing is found out before the file is read.
    await checkpoint(working);
    await scanMissing(job, withoutStore(source), working);
  }
  const store = await checkpoint(working);
  await trimCache().catch(() => undefined);
  return { ...source, store };
}
