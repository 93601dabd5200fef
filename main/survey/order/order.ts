// The trace index: a file's traces sorted by some keys, on disk in the cache.
import path from 'node:path';
import { isFailure } from '../../../shared/errors';
import { compileExpression } from '../../../shared/expression/compile';
import { fieldsOverlap, spanOf } from '../../../shared/format/field';
import { TEXT_BYTES, traceBytes } from '../../../shared/format/layout';
import { clamp, countTraces, firstWhere } from '../../../shared/ranges';
import { namesOf, type Dataset } from '../../edit/dataset';
import { compileOverlay } from '../../edit/overlay';
import {
  cacheCapBytes,
  cacheFolder,
  cacheName,
  markUsed,
  scratchPath,
  trimCache,
  withoutCache,
  writingCache,
} from '../../io/cache-folder';
import { editionOf, versionOf, writesElsewhere } from '../../io/edition';
import fsp from '../../io/fs-promises';
import { renameWhenFreeSync } from '../../io/held-files';
import { readPaged } from '../../io/paged-file';
import { changedOnDiskError, requireUnchanged, sameContent, stampAt } from '../../io/stamp';
import { placesOf } from '../../segy/store/places';
import type { Job } from '../../threads/job';
import { allTraces, trackedChunks } from '../select/chunks';
import type { Runs, Stretch } from './merge-runs';
import type { OrderSpec } from './order-tasks';
import { privateFolder, privateFolderInUse } from './private-folder';
import { fromKey, toKey } from './sort-keys';

const RUN_TRACES = 250_000;
/** The most numbers in a run, which is sorted in memory. */
const RUN_SLOTS = 1 << 20;
const RUN_FILE_BYTES = 1 << 29;
/** Runs merged at once. Each takes a descriptor, of which some systems allow only 256. */
const FAN_IN = 200;

/** With an index at hand, picking out up to this share of the traces beats a pass over them all. */
const PICKED_SHARE = 1 / 8;

/** Damaged indexes that a read-only cache would not let go. */
const condemned = new Set<string>();

export interface Order {
  tracesPath: string;
  groupsPath: string;
  traceCount: number;
  groupCount: number;
}

/** The traces that share one value of an order's first key. */
export interface Group {
  value: number;
  start: number;
  count: number;
}

/** Fields whose values are sorted along with the keys, to be read back in stretches of some length. */
interface Cargo {
  fields: string[];
  stretchLength: number;
}

export interface SortedValues {
  runs: Runs;
  stretches: Stretch[];
}

/** Names the index by all that it depends on. Edits of other fields, pending or saved, leave the name as it is. */
export function orderEntry(dataset: Dataset, spec: OrderSpec): string {
  const { source, operations } = dataset;
  const names = namesOf(dataset, spec.scaled);
  const keyFields = spec.keys.map(({ field }) => names.fields.get(field));
  const reads = [
    ...(spec.scaled ? names.fields.withScalars(keyFields) : keyFields),
    ...(spec.where === undefined ? [] : compileExpression(spec.where, names).reads),
  ];
  const { steps, fileHeader } = compileOverlay(source, operations);
  const lastRelevant = steps.findLastIndex((step) =>
    step?.writes.some((written) => reads.some((field) => fieldsOverlap(field, written))),
  );
  const pending = steps.slice(0, lastRelevant + 1).flatMap((step) => (step ? [...step.reads, ...step.writes] : []));
  const readsConstants = lastRelevant >= 0 || /bin\./i.test(spec.where ?? '');
  const constants = readsConstants
    ? [source.fileHeader, fileHeader].map((bytes) => [...bytes.subarray(TEXT_BYTES)])
    : [];
  const { keys, ranges, where, scaled } = spec;
  const places = placesOf(source);
  return cacheName('order', [
    source.path,
    versionOf(source.edition, [...reads, ...pending].map(spanOf)),
    writesElsewhere(source.edition, places),
    places,
    source.layout.byteOrder,
    reads,
    keys,
    ranges,
    where,
    scaled,
    operations.slice(0, lastRelevant + 1),
    constants,
  ]);
}

function openOrder(entry: string): Order {
  const tracesPath = `${entry}.traces`;
  const groupsPath = `${entry}.groups`;
  const order = {
    tracesPath,
    groupsPath,
    traceCount: readPaged(tracesPath, ({ length }) => length),
    groupCount: readPaged(groupsPath, ({ length }) => length / 2),
  };
  for (const filePath of [tracesPath, groupsPath]) withoutCache(() => markUsed(filePath));
  return order;
}

export async function discardOrder({ tracesPath, groupsPath }: Order): Promise<void> {
  for (const filePath of [tracesPath, groupsPath])
    await fsp.rm(filePath, { force: true }).catch(() => condemned.add(tracesPath));
}

function findOrder(name: string): Order | undefined {
  for (const folder of [privateFolderInUse(), withoutCache(cacheFolder)]) {
    const order = folder === undefined ? undefined : withoutCache(() => openOrder(path.join(folder, name)));
    if (order && !condemned.has(order.tracesPath)) return order;
  }
  return undefined;
}

async function lookUp(dataset: Dataset, spec: OrderSpec): Promise<{ name: string; found?: Order }> {
  const { source } = dataset;
  // Since the file was opened, another program may have changed it and put its modification time back.
  const stamp = await stampAt(source.path);
  if (!sameContent(stamp, source.stamp)) throw changedOnDiskError();
  const name = orderEntry({ ...dataset, source: { ...source, edition: editionOf(source.path, stamp) } }, spec);
  return { name, found: source.noIndex ? undefined : findOrder(name) };
}

export async function cachedOrder(dataset: Dataset, spec: OrderSpec): Promise<Order | undefined> {
  return (await lookUp(dataset, spec)).found;
}

/** From the cache, or built. Damage inside a cached one shows as a `damaged-cache` failure where it is read. */
export async function obtainOrder(job: Job, dataset: Dataset, spec: OrderSpec): Promise<Order> {
  const { name, found } = await lookUp(dataset, spec);
  if (found) return found;
  try {
    const order = await build(job, dataset, spec, path.join(cacheFolder(), name));
    await trimCache().catch(() => undefined);
    return order;
  } catch (error) {
    if (!isFailure(error, 'damaged-cache')) throw error;
    return build(job, dataset, spec, path.join(writingCache(privateFolder), name));
  }
}

/** For streamed output, which cannot start again halfway. */
export async function verifiedOrder(job: Job, dataset: Dataset, spec: OrderSpec): Promise<Order> {
  const order = await obtainOrder(job, dataset, spec);
  try {
    await job.run('order.verify', [order.tracesPath, order.groupsPath]);
    return order;
  } catch (error) {
    if (!isFailure(error, 'damaged-cache')) throw error;
    await discardOrder(order);
    return obtainOrder(job, dataset, spec);
  }
}

async function withScratch<T>(use: (newScratch: (entry: string) => string) => Promise<T>): Promise<T> {
  const scratch: string[] = [];
  try {
    return await use((entry) => scratch[scratch.push(scratchPath(entry)) - 1]);
  } finally {
    for (const filePath of scratch) await fsp.rm(filePath, { force: true }).catch(() => undefined);
  }
}

async function build(job: Job, dataset: Dataset, spec: OrderSpec, entry: string): Promise<Order> {
  await withScratch((newScratch) => sort(job, dataset, spec, entry, () => newScratch(entry)));
  return openOrder(entry);
}

/**
 * Builds the index, and in the same pass sorts some fields' values for `use`, so that no header is read twice.
 * Undefined, without a call to `use`, if the cache has no room for the values or an index serves better.
 */
export async function withSortedValues<T>(
  job: Job,
  dataset: Dataset,
  spec: OrderSpec,
  cargo: Cargo,
  use: (sorted: SortedValues) => Promise<T>,
): Promise<T | undefined> {
  const traceCount = countTraces(spec.ranges ?? allTraces(dataset.source.layout));
  if (traceCount * (spec.keys.length + 1 + cargo.fields.length) * 8 > cacheCapBytes()) return undefined;
  const { name, found } = await lookUp(dataset, spec);
  if (found && found.traceCount <= traceCount * PICKED_SHARE) return undefined;
  return withScratch(async (newScratch) => {
    let sorted: SortedValues;
    try {
      const entry = path.join(cacheFolder(), name);
      sorted = await sort(job, dataset, spec, entry, () => newScratch(entry), cargo);
    } catch (error) {
      if (isFailure(error, 'damaged-cache')) return undefined;
      throw error;
    }
    await trimCache().catch(() => undefined);
    return use(sorted);
  });
}

/** Writes the index at `entry`. The runs that it returns are scratch files. */
async function sort(
  job: Job,
  dataset: Dataset,
  spec: OrderSpec,
  entry: string,
  newScratch: () => string,
  cargo?: Cargo,
): Promise<SortedValues> {
  const { layout, stamp, store } = dataset.source;
  const { fields: carried = [], stretchLength } = cargo ?? {};
  const shape = { keyCount: spec.keys.length, carriedCount: carried.length };
  const most = Math.min(RUN_TRACES, Math.ceil(RUN_SLOTS / (shape.keyCount + 1 + shape.carriedCount)));
  const size = store ? most : clamp(Math.floor(RUN_FILE_BYTES / traceBytes(layout)), Math.min(1000, most), most);
  const chunks = trackedChunks(job, 'Indexing', layout, spec.ranges ?? allTraces(layout), size);
  let runPaths: string[] = [];
  const newRun = (): string => runPaths[runPaths.push(newScratch()) - 1];
  await job.each('order.sortRun', chunks, (traces) => ({ dataset, spec, traces, carried, runPath: newRun() }));
  while (runPaths.length > FAN_IN) {
    const unmerged = runPaths;
    runPaths = [];
    for (let from = 0; from < unmerged.length; from += FAN_IN) {
      const input = { ...shape, runPaths: unmerged.slice(from, from + FAN_IN), runPath: newRun() };
      await job.watch('Sorting', 0, 'order.mergeToRun', input);
      for (const runPath of input.runPaths) await fsp.rm(runPath);
    }
  }
  const [runs, tracesPath, groupsPath] = [{ ...shape, runPaths }, newScratch(), newScratch()];
  const input = { ...runs, tracesPath, groupsPath, stretchLength };
  const stretches = await job.watch('Sorting', 0, 'order.mergeToOrder', input);
  await requireUnchanged(dataset.source.path, stamp);
  writingCache(() => {
    renameWhenFreeSync(tracesPath, `${entry}.traces`);
    renameWhenFreeSync(groupsPath, `${entry}.groups`);
  });
  return { runs, stretches };
}

export function readGroups(order: Order, first: number, count: number): Group[] {
  return readPaged(order.groupsPath, (groups) =>
    Array.from({ length: Math.min(count, order.groupCount - first) }, (_, at) => {
      const ordinal = first + at;
      const [key, start] = [groups.at(2 * ordinal), groups.at(2 * ordinal + 1)];
      return {
        value: fromKey(key),
        start,
        count: (ordinal + 1 < order.groupCount ? groups.at(2 * ordinal + 3) : order.traceCount) - start,
      };
    }),
  );
}

/** The ordinal of the group whose value is nearest. The order must have a group. */
export function nearestGroup(order: Order, value: number): number {
  const key = toKey(value);
  return readPaged(order.groupsPath, (groups) => {
    const above = Math.min(
      order.groupCount - 1,
      firstWhere(order.groupCount, (ordinal) => groups.at(2 * ordinal) >= key),
    );
    return above > 0 && key - groups.at(2 * above - 2) < groups.at(2 * above) - key ? above - 1 : above;
  });
}

export function* orderChunks(order: Order, size: number, firstOfEachGroup: boolean): Generator<Float64Array> {
  const total = firstOfEachGroup ? order.groupCount : order.traceCount;
  for (let from = 0; from < total; from += size) {
    const count = Math.min(size, total - from);
    yield readPaged(order.tracesPath, (traces) =>
      firstOfEachGroup
        ? Float64Array.from(readGroups(order, from, count), ({ start }) => traces.at(start))
        : traces.slice(from, count),
    );
  }
}
