// Whether the probes find a file in order by a field, alone or within the gathers of another.
import type { Field } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { DatasetReader } from '../../edit/dataset';
import { directionOf, latticeOf, sampleHeaders } from '../model/sample';
import { PRIMARY_KEYS } from '../model/trace-order';
import { keyReader, type Key, type Probe, type ReadKeys } from './in-step';

/** Searching gathers this short, one by one, would read most of the file. */
const LEAST_GATHER_TRACES = 8;
const MOST_GATHERS = 1_000_000;

export interface KeyOrder {
  /** The field itself; or the slower field, and then the field. */
  keys: Key[];
  /** The sample's keys, in file order. */
  probes: Probe[];
  traceCount: number;
  /** The steps between the values of each key. 0 for fractions. */
  majorStep: number;
  minorStep: number;
  tracesPerMinor: number;
  /** Whether no two neighbouring traces were seen to share their keys. */
  unique: boolean;
  /** About how many gathers the slower key has. */
  majorCount: number;
  read: ReadKeys;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
}

function orderBy(
  reader: DatasetReader,
  sample: HeaderBlock,
  keys: Key[],
  scaled: boolean,
  onRead?: () => void,
): KeyOrder {
  const { traceCount } = reader.dataset.source.layout;
  const read = keyReader(reader, keys, scaled, onRead);
  const probes = read(sample.traces);
  const pairs = probes.slice(1).map((later, at) => [probes[at], later]);
  const inOneGather = pairs.filter(([a, b]) => a.major === b.major);
  const [majors, minors] = (['major', 'minor'] as const).map((key) =>
    latticeOf(Float64Array.from(probes, (probe) => probe[key])),
  );
  const moving = inOneGather.filter(([a, b]) => a.minor !== b.minor);
  return {
    ...{ keys, probes, traceCount, read },
    majorStep: majors.step,
    minorStep: minors.step,
    tracesPerMinor: median(moving.map(([a, b]) => (b.traceIndex - a.traceIndex) / (b.minor - a.minor))),
    unique: moving.length === inOneGather.length,
    majorCount: Math.min(traceCount, (majors.last - majors.first) / majors.step + 1),
  };
}

/** `slower` are the fields whose gathers it may be in order within; by default the usual ones and the user's own. */
export function findKeyOrder(
  reader: DatasetReader,
  field: Field,
  { scaled, slower, onRead }: { scaled: boolean; slower?: Field[]; onRead?: () => void },
): KeyOrder | undefined {
  const { fields, dataset } = reader;
  const sample = sampleHeaders(reader);
  const valuesOf = (one: Field): Float64Array =>
    Float64Array.from(sample.values(one, fields, scaled) as Float64Array, Number);
  const values = valuesOf(field);
  const sign = directionOf(values);
  if (sign !== 0 && !slower) return orderBy(reader, sample, [{ field, sign }], scaled, onRead);

  const names = [...PRIMARY_KEYS, ...dataset.definitions.map(({ name }) => name)];
  const changes = (majors: Float64Array): number => new Set(majors).size;
  const [best] = (slower ?? names.flatMap((name) => fields.find(name) ?? []))
    .flatMap((slow) => {
      const majors = valuesOf(slow);
      const [majorSign, minorSign] = [directionOf(majors), directionOf(values, majors)];
      const neighbours = [...majors.keys()].filter((row) => sample.traces[row] === sample.traces[row - 1] + 1);
      const turns = neighbours.filter((row) => majors[row] !== majors[row - 1]).length;
      const long = slower !== undefined || turns * LEAST_GATHER_TRACES <= neighbours.length;
      return majorSign !== 0 && minorSign !== 0 && long
        ? [
            {
              keys: [
                { field: slow, sign: majorSign },
                { field, sign: minorSign },
              ],
              changes: changes(majors),
            },
          ]
        : [];
    })
    .sort((a, b) => a.changes - b.changes) as ({ keys: Key[] } | undefined)[];
  const order = best && orderBy(reader, sample, best.keys, scaled, onRead);
  return order && order.majorStep > 0 && order.majorCount <= MOST_GATHERS ? order : undefined;
}
