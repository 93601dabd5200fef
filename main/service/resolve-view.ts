// Which traces a request for a view means: from the index, by seeking, or from the neighbours of a trace.
import type { Request, View } from '../../shared/protocol/protocol';
import { clamp, countTraces, sequence, traceFinder, type TraceRange } from '../../shared/ranges';
import { readPaged } from '../io/paged-file';
import { LISTED_TRACES } from '../jobs/view/gathers';
import { nearestGroup, readGroups, type Order } from '../survey/order/order';
import type { OrderSpec } from '../survey/order/order-tasks';
import { checkSelection } from '../survey/select/select';
import type { Claim, FoundGather, GatherSearch } from './gather-search';
import type { OpenFile } from './open-file';
import type { Orders } from './orders';

/** A gather this small is read from the index once, not for every tile. */
const KEPT_TRACES = 20_000;

export type TraceSet =
  | { kind: 'range'; first: number; count: number }
  | { kind: 'list'; traces: Float64Array; count: number }
  | { kind: 'order'; order: Order; start: number; count: number }
  | { kind: 'sought'; ranges: TraceRange[]; claim: Claim; count: number };

export interface Resolved {
  set: TraceSet;
  gather?: View['gather'];
}

interface Finders {
  file: OpenFile;
  orders: Orders;
  search: GatherSearch;
}

type GatherRequest = Request<'view'> & { key: string };

export function gatherSpec({ key, where, scaled }: Pick<GatherRequest, 'key' | 'where' | 'scaled'>): OrderSpec {
  return { keys: [{ field: key, descending: false }], where, scaled };
}

function wholeOrder(order: Order): TraceSet {
  return { kind: 'order', order, start: 0, count: order.traceCount };
}

function listOf(traces: Float64Array): TraceSet {
  return { kind: 'list', traces, count: traces.length };
}

async function fromIndex(
  { file, orders }: Finders,
  { key, where, sort, scaled, quick = false }: GatherRequest,
  order: Order,
  place: { ordinal: number } | { value: number; steps?: number },
): Promise<Resolved> {
  if (order.groupCount === 0) return { set: wholeOrder(order) };
  const wanted = 'ordinal' in place ? place.ordinal : nearestGroup(order, place.value) + (place.steps ?? 0);
  const ordinal = clamp(wanted, 0, order.groupCount - 1);
  const [{ value, start, count }] = readGroups(order, ordinal, 1);
  const gather = { value, place: { ordinal, total: order.groupCount } };
  if (sort.length === 0 && count > KEPT_TRACES) return { set: { kind: 'order', order, start, count }, gather };
  if (count > LISTED_TRACES) {
    const own = Number.isNaN(value) ? `${key} != ${key}` : `${key} == ${value}`;
    const spec = { keys: sort, where: where === undefined ? own : `(${where}) && ${own}`, scaled };
    return { set: wholeOrder(await orders.need(spec, quick)), gather };
  }
  const stored = readPaged(order.tracesPath, (all) => all.slice(start, count));
  const traces = sort.length === 0 ? stored : await file.read('view.arrange', { traces: stored, sort, scaled });
  return { set: listOf(traces), gather };
}

/** Undefined for a gather that is too large to sort or filter without the index. */
async function fromSearch(
  { file, search }: Finders,
  { where, sort, scaled }: GatherRequest,
  { claim, ranges, range }: FoundGather,
): Promise<Resolved | undefined> {
  const count = countTraces(ranges);
  const gather = { value: claim.value, sought: { range, firstTrace: ranges[0].first } };
  if (where === undefined && sort.length === 0) return { set: { kind: 'sought', ranges, claim, count }, gather };
  if (count > LISTED_TRACES) return undefined;
  const traces = sequence(0, count).map(traceFinder(ranges));
  await search.confirm(claim, traces);
  return { set: listOf(await file.read('view.arrange', { traces, where, sort, scaled })), gather };
}

async function fromNeighbours(
  { file }: Finders,
  { key: field, where, sort, scaled }: GatherRequest,
  traceIndex: number,
): Promise<Resolved> {
  const value = await file.read('view.keyValue', { traceIndex, field, scaled });
  const run = await file.read('view.runAround', { traceIndex, field, scaled });
  const traces = await file.read('view.arrange', { traces: sequence(run.first, run.count), where, sort, scaled });
  return { set: listOf(traces), gather: { value, run } };
}

async function resolveGather(finders: Finders, request: GatherRequest): Promise<Resolved> {
  const { file, orders, search } = finders;
  const { key: field, scaled, at, quick = false } = request;
  const { complete, layout } = file.source;
  const spec = gatherSpec(request);
  if ('ordinal' in at) return fromIndex(finders, request, await orders.need(spec, quick), at);

  const order = complete ? await orders.soon(spec, quick) : undefined;
  const inFile = (traceIndex: number): number => Math.min(traceIndex, layout.traceCount - 1);
  const place =
    'trace' in at
      ? {
          value: await file.read('view.keyValue', { traceIndex: inFile(at.trace), field, scaled }),
          holding: inFile(at.trace),
        }
      : at;
  if (order) return fromIndex(finders, request, order, place);

  const found = complete ? await search.find({ field, scaled }, place) : undefined;
  const sought = found && (await fromSearch(finders, request, found));
  if (sought) return sought;
  const near = 'trace' in at ? at.trace : at.near;
  return near === undefined
    ? fromIndex(finders, request, await orders.need(spec, quick), place)
    : fromNeighbours(finders, request, inFile(near));
}

/** Undefined for the whole file in its own order. */
export async function resolveView(finders: Finders, request: Request<'view'>): Promise<Resolved | undefined> {
  const { file, orders } = finders;
  const { key, where, sort, scaled, quick = false } = request;
  checkSelection(file.dataset, { where, sort, firstOf: key, scaled });
  if (file.source.layout.traceCount === 0 || (key === undefined && where === undefined && sort.length === 0)) {
    orders.cancelUnfinished();
    return undefined;
  }
  if (key !== undefined) return resolveGather(finders, { ...request, key });
  return { set: wholeOrder(await orders.need({ keys: sort, where, scaled }, quick)) };
}
