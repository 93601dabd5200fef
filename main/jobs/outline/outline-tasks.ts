import type { Chunk } from '../../../shared/format/chunk';
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { Positions } from '../../../shared/geo/box';
import type { ShapeKind } from '../../../shared/protocol/outline';
import { spread } from '../../../shared/ranges';
import { withReader, type Dataset, type DatasetReader } from '../../edit/dataset';
import { columnReader, POINTS } from '../../survey/model/columns';
import { sampleHeaders, soundHeaders } from '../../survey/model/sample';
import type { Control } from '../../threads/control';
import { shapeOf, type Footprint, type Part, type Shape } from './footprint';
import { livePositions, liveRows, planOutline, type OutlinePlan } from './plan';
import { emptyTally, RANGED_FIELDS, tallyTraces, type Tally } from './tally';

/** Fewer probes than this say too little of a file, unless they are all that it has. */
const FEWEST_PROBES = 50;
const READ_FIELDS = [...Object.values(POINTS).flat(), 'counit', 'trid', ...RANGED_FIELDS];

interface Scanning {
  dataset: Dataset;
  traces: Chunk;
  plan?: OutlinePlan;
}

function scan(input: Scanning, control: Control, take: (block: HeaderBlock, reader: DatasetReader) => void): void {
  withReader(input.dataset, 'header-scan', (reader) => {
    const wanted = [...READ_FIELDS.flatMap((name) => reader.fields.find(name) ?? []), ...(input.plan?.lines ?? [])];
    reader.file.scan(input.traces, (some) => {
      control.throwIfCancelled();
      take(soundHeaders(reader, some, wanted), reader);
    });
  });
}

/** From the given traces, or else from probes. Undefined if too few of those are live. */
export function plan({ dataset, traces }: { dataset: Dataset; traces?: Float64Array }): OutlinePlan | undefined {
  return withReader(dataset, 'view', (reader) => {
    const sample = traces ? soundHeaders(reader, traces) : sampleHeaders(reader);
    const rows = liveRows(sample, reader.fields);
    if (rows.length < Math.min(FEWEST_PROBES, sample.count)) return undefined;
    return planOutline(sample.pick(rows), reader.fields, dataset.source.layout.traceCount);
  });
}

/** At most `most` of the live traces, in pairs of neighbours, which show the lines' steps. */
export function liveAmong({ most, ...input }: Scanning & { most: number }, control: Control): number[] {
  const live: number[] = [];
  scan(input, control, (block, { fields }) => {
    for (const row of liveRows(block, fields)) live.push(block.traces[row]);
  });
  return [...new Set([...spread(live.length, Math.ceil(most / 2))].flatMap((at) => live.slice(at, at + 2)))];
}

export function read(input: Scanning & { plan: OutlinePlan }, control: Control): { parts: Part[]; tally: Tally } {
  const { kind, plane, lines: lineFields, bins } = input.plan;
  const [parts, tally]: [Part[], Tally] = [[], emptyTally()];
  scan(input, control, (block, { fields }) => {
    const column = columnReader(block, fields);
    const positions = livePositions(column, kind, plane);
    const lines = lineFields?.map((field) => block.numbers(field, fields, false)) as Positions | undefined;
    const ends =
      kind === 'midpoint' && !bins
        ? { sources: livePositions(column, 'source', plane), receivers: livePositions(column, 'receiver', plane) }
        : undefined;
    parts.push({ traces: block.traces.slice(), positions, cdps: column('cdp'), lines, ends });
    tallyTraces(tally, positions[0], (name) => lines?.[['iline', 'xline'].indexOf(name)] ?? column(name));
  });
  return { parts, tally };
}

export function shape({ footprint, wanted }: { footprint: Footprint; wanted?: ShapeKind }): Shape {
  return shapeOf(footprint, wanted);
}
