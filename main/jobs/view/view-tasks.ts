// The window's reads.
import type { Processing } from '../../../shared/display/settings';
import type { Tile } from '../../../shared/display/tile';
import type { ViewExtent } from '../../../shared/display/viewport';
import { spanOf } from '../../../shared/format/field';
import type { Rows, SampleReading, Spectrum } from '../../../shared/protocol/protocol';
import type { SortKey } from '../../../shared/expression/selection';
import { withReader, type Dataset } from '../../edit/dataset';
import { Problems } from '../../edit/problems';
import { differsIn } from '../../edit/records';
import { readerOf } from './attached';
import { readExtent, readSpectrum, readTile, shownColumn, shownTiming, type TileRequest } from './display-data';
import * as gathers from './gathers';

export { attach, release } from './attached';

interface Traces {
  file: string;
  traces: Float64Array;
}

interface KeyAt {
  file: string;
  traceIndex: number;
  field: string;
  scaled: boolean;
}

export function rows({ file, traces, fields: names, scaled }: Traces & { fields: string[]; scaled: boolean }): Rows {
  const reader = readerOf(file);
  const fields = names.map((name) => reader.fields.get(name));
  const stored = reader.stored(traces, reader.fields.withScalars(fields));
  const block = reader.steps.length > 0 ? reader.edit(stored.clone(), new Problems()) : stored;
  return {
    traces,
    columns: fields.map((field) => shownColumn(block.values(field, reader.fields, scaled))),
    edited: fields.map((field) =>
      Uint8Array.from(traces, (_, row) => Number(block !== stored && differsIn(stored, block, row, spanOf(field)))),
    ),
  };
}

export function tile({ file, traces, ...request }: Traces & TileRequest): Tile {
  return readTile(readerOf(file), traces, request);
}

export function extent({ file, traces, processing }: Traces & { processing: Processing }): ViewExtent {
  return readExtent(readerOf(file), traces, processing);
}

export function spectrum({
  file,
  traces,
  processing,
  windowMs,
}: Traces & { processing: Processing; windowMs: [number, number] }): Spectrum {
  return readSpectrum(readerOf(file), traces, processing, windowMs);
}

/** The sample nearest a time, exactly as stored. */
export function sample({ file, traces, timeMs }: Traces & { timeMs: number }): SampleReading {
  const reader = readerOf(file);
  const { delaysMs, intervalsMs } = shownTiming(reader, traces);
  const index = Math.round((timeMs - delaysMs[0]) / intervalsMs[0]);
  const value = reader.file.exactSamples(traces)[0][index] as number | bigint | undefined;
  return value === undefined
    ? { traceIndex: traces[0], timeMs }
    : { traceIndex: traces[0], timeMs: delaysMs[0] + index * intervalsMs[0], amplitude: String(value) };
}

export function keyValue({ file, traceIndex, field, scaled }: KeyAt): number {
  return gathers.keyValue(readerOf(file), traceIndex, field, scaled);
}

export function findStray({
  file,
  traces,
  ...claim
}: Traces & { field: string; scaled: boolean; value: number }): ReturnType<typeof gathers.findStray> {
  return gathers.findStray(readerOf(file), traces, claim);
}

/** A probe, which needs no attached file. */
export function stepWithinLines({
  dataset,
  field,
  scaled,
}: {
  dataset: Dataset;
  field: string;
  scaled: boolean;
}): number {
  return withReader(dataset, 'view', (reader) => gathers.stepWithinLines(reader, field, scaled));
}

export function runAround({ file, traceIndex, field, scaled }: KeyAt): { first: number; count: number } {
  return gathers.runAround(readerOf(file), traceIndex, field, scaled);
}

export function arrange({
  file,
  traces,
  where,
  sort,
  scaled,
}: Traces & { where?: string; sort: SortKey[]; scaled: boolean }): Float64Array {
  return gathers.arrange(readerOf(file), traces, where, sort, scaled);
}
