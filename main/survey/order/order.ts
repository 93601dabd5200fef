// The trace index: a file's traces sorted by some keys, on disk in the cache.
import path from 'node:path';
import { isFailure } from '../../../shared/errors';
import { compileExpression } from '../../../shared/expression/compile';
import { fieldsOverlap, spanOf } from '../../../shared/format/field';
import { TEXT_BYTES, traceBytes } from '../../../shared/format/layout';
import { clamp, firstWhere } from '../../../shared/ranges';
import { namesOf, type Dataset } from '../../edit/dataset';
import { compileOverlay } from '../../edit/overlay';
import {
  cacheFolder,
  cacheName,
  markUsed,
  scratchPath,
  trimCache,
  withoutCache,
  writingCache,
} from '../../io/cache-folder';
import { editionOf, versionOf, writesElsewhere } from '../../io/edition';
import fs from '../../io/fs';
import fsp from '../../io/fs-promises';
import { readPaged } from '../../io/paged-file';
import { changedOnDiskError, requireUnchanged, sameContent, stampOf } from '../../io/stamp';
import { placesOf } from '../../segy/store/places';
import type { Job } from '../../threads/job';
import { allTraces, trackedChunks } from '../select/chunks';
import type { OrderSpec } from './order-tasks';
import { privateFolder, privateFolderInUse } from './private-folder';
import { fromKey, toKey } from './sort-keys';

const RUN_TRACES = 250_000;
const RUN_FILE_BYTES = 1 << 29;
/** Runs merged at once. Each takes a descriptor, of which some systems allow only 256. */
const FAN_IN = 200;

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
  const stamp = stampOf(await fsp.stat(source.path));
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

async function build(job: Job, dataset: Dataset, spec: OrderSpec, entry: string): Promise<Order> {
  const { layout, stamp, store } = dataset.source;
  const keyCount = spec.keys.length;
  const scratch: string[] = [];
  const newScratch = (): string => scratch[scratch.push(scratchPath(entry)) - 1];
  try {
    const size = store ? RUN_TRACES : clamp(Math.floor(RUN_FILE_BYTES / traceBytes(layout)), 1000, RUN_TRACES);
    const chunks = trackedChunks(job, 'Indexing', layout, spec.ranges ?? allTraces(layout), size);
    await job.each('order.sortRun', chunks, (traces) => ({ dataset, spec, traces, runPath: newScratch() }));
    let runPaths = [...scratch];
    while (runPaths.length > FAN_IN) {
      const merged: string[] = [];
      for (let from = 0; from < runPaths.length; from += FAN_IN) {
        const input = { runPaths: runPaths.slice(from, from + FAN_IN), keyCount, runPath: newScratch() };
        await job.watch('Sorting', 0, 'order.mergeToRun', input);
        for (const runPath of input.runPaths) await fsp.rm(runPath);
        merged.push(input.runPath);
      }
      runPaths = merged;
    }
    const [tracesPath, groupsPath] = [newScratch(), newScratch()];
    await job.watch('Sorting', 0, 'order.mergeToOrder', { runPaths, keyCount, tracesPath, groupsPath });
    await requireUnchanged(dataset.source.path, stamp);
    writingCache(() => {
      fs.renameSync(tracesPath, `${entry}.traces`);
      fs.renameSync(groupsPath, `${entry}.groups`);
    });
  } finally {
    for (const filePath of scratch) await fsp.rm(filePath, { force: true }).catch(() => undefined);
  }
  return openOrder(entry);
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
