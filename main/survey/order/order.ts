// The trace index: a file's traces sorted by some keys, on disk in the cache.
import fsp from 'node:fs/promises';
import { isFailure } from '../../../shared/errors';
import { compileExpression } from '../../../shared/expression/compile';
import { fieldsOverlap } from '../../../shared/format/field';
import { traceBytes } from '../../../shared/format/layout';
import { clamp, firstWhere } from '../../../shared/ranges';
import { namesOf, type Dataset } from '../../edit/dataset';
import { compileOverlay } from '../../edit/overlay';
import { cachePath, markUsed, scratchPath, trimCache } from '../../io/cache-folder';
import { readPaged } from '../../io/paged-file';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { allTraces, trackedChunks } from '../select/chunks';
import type { OrderSpec } from './order-tasks';
import { fromKey, toKey } from './sort-keys';

const RUN_TRACES = 250_000;
const RUN_FILE_BYTES = 1 << 29;
/** Runs merged at once. Each takes a descriptor, of which some systems allow only 256. */
const FAN_IN = 200;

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

/** Names the index by all that it depends on. Pending edits of other fields leave the name, and so the index, as it is. */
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
  const constants = /bin\./i.test(spec.where ?? '') ? [...fileHeader] : [];
  const { keys, ranges, where, scaled } = spec;
  return cachePath('order', [
    source.path,
    source.stamp,
    source.layout,
    source.gaps?.first ?? [],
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
  for (const filePath of [tracesPath, groupsPath]) markUsed(filePath);
  return order;
}

export async function discardOrder({ tracesPath, groupsPath }: Order): Promise<void> {
  for (const filePath of [tracesPath, groupsPath]) await fsp.rm(filePath, { force: true });
}

/** From the cache, or built. Damage inside a cached one shows as a `damaged-cache` failure where it is read. */
export async function obtainOrder(job: Job, dataset: Dataset, spec: OrderSpec): Promise<Order> {
  const entry = orderEntry(dataset, spec);
  try {
    return openOrder(entry);
  } catch (error) {
    if (!isFailure(error, 'damaged-cache')) throw error;
  }
  await build(job, dataset, spec, entry);
  return openOrder(entry);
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

async function build(job: Job, dataset: Dataset, spec: OrderSpec, entry: string): Promise<void> {
  const { layout, path, stamp } = dataset.source;
  const keyCount = spec.keys.length;
  const scratch: string[] = [];
  const newScratch = (): string => scratch[scratch.push(scratchPath(entry)) - 1];
  try {
    const size = clamp(Math.floor(RUN_FILE_BYTES / traceBytes(layout)), 1000, RUN_TRACES);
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
    await requireUnchanged(path, stamp);
    await fsp.rename(tracesPath, `${entry}.traces`);
    await fsp.rename(groupsPath, `${entry}.groups`);
  } finally {
    for (const filePath of scratch) await fsp.rm(filePath, { force: true });
  }
  await trimCache();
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
