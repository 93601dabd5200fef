// One file's row of an inventory, from a bounded number of reads.
import { isFailure } from '../../../shared/errors';
import type { FieldDefinition } from '../../../shared/format/field';
import type { Overrides, Warning } from '../../../shared/format/layout';
import { lengthUnitOf } from '../../../shared/format/length-unit';
import { describeInterval } from '../../../shared/format/summary';
import { RANGED_FIELDS, type Stock } from '../../../shared/protocol/folder';
import { namesOf, withReader, type DatasetReader } from '../../edit/dataset';
import { unfinishedWriteWarning } from '../../edit/write-state';
import { describeFailure } from '../../io/failures';
import fs from '../../io/fs';
import { findTracesAround } from '../../segy/find-traces';
import { openSource } from '../../segy/open';
import { withoutStore, type Source } from '../../segy/source';
import { columnReader } from '../../survey/model/columns';
import { glance } from './glance';
import { groundOf } from './ground';

/** Opening walks a file of many megabytes, which for a whole folder would be a scan. This much costs no more than probes. */
const WALKED_BYTES = 256 << 10;
const MOST_MENDS = 2;
const UNCOUNTED: Warning = {
  code: 'not-counted',
  message: 'The traces are irregular, so counting them takes a read of the whole file. "segysmith info" does that.',
};
const NO_TRACES: Warning = { code: 'no-traces', message: 'The file holds no traces.' };

export interface Reading {
  path: string;
  overrides: Overrides;
  definitions: FieldDefinition[];
  noIndex?: boolean;
}

type Probed = Pick<Stock, 'survey' | 'ranges' | 'ground'>;

function probe(reader: DatasetReader): Probed {
  const { source } = reader.dataset;
  const { survey, sample } = glance(reader);
  const { kind, stacked, sortedBy, proved, grid } = survey;
  const column = columnReader(sample, reader.fields);
  const ranges: Stock['ranges'] = {};
  for (const name of RANGED_FIELDS) {
    const lines = name === 'iline' ? grid?.inlines : name === 'xline' ? grid?.crosslines : undefined;
    const values = lines ? [lines.first, lines.last] : column(name).filter(Number.isFinite);
    if (values.some((value) => value !== 0)) ranges[name] = [Math.min(...values), Math.max(...values)];
  }
  const ground = groundOf(
    column,
    survey,
    source.layout.traceCount,
    lengthUnitOf(namesOf(reader.dataset, false).fileHeader),
  );
  return { survey: { kind, stacked, sortedBy, proved }, ranges, ground };
}

/** The source comes back incomplete if only a walk of a large file could find its traces. */
async function probeMending({ path, overrides, definitions, noIndex }: Reading): Promise<[Source, Probed]> {
  let source = await openSource(path, overrides, WALKED_BYTES);
  // An irregular file that is small is walked after all, as on any opening.
  if (!source.complete) source = await openSource(path, overrides);
  // What stands where its headers were guessed to be may be samples.
  if (source.warnings.some(({ code }) => code === 'layout-unconfirmed')) return [source, {}];
  for (let mends = 0; source.complete && source.layout.traceCount > 0; mends++) {
    try {
      const dataset = { source: noIndex ? withoutStore(source) : source, definitions, operations: [] };
      return [source, withReader(dataset, 'view', probe)];
    } catch (error) {
      if (!isFailure(error, 'broken-chain') || !error.place || source.proved) throw error;
      const reopened = await openSource(path, overrides);
      if (reopened.proved) source = reopened;
      else if (mends < MOST_MENDS) source = await findTracesAround(source, error.place.byteOffset);
      else source = { ...source, complete: false };
    }
  }
  return [source, {}];
}

function sizeOf(path: string): number | undefined {
  try {
    const stat = fs.statSync(path);
    return stat.isFile() ? stat.size : undefined;
  } catch {
    return undefined;
  }
}

export async function stockOf(reading: Reading): Promise<Stock> {
  try {
    const [source, probed] = await probeMending(reading);
    const { layout, complete } = source;
    const unfinished = await unfinishedWriteWarning(source.path);
    const warnings = [...(unfinished ? [unfinished] : []), ...source.warnings];
    if (!complete) warnings.push(UNCOUNTED);
    else if (layout.traceCount === 0) warnings.push(NO_TRACES);
    return {
      bytes: source.stamp.size,
      ...(complete && { traces: layout.traceCount, samples: layout.samplesPerTrace }),
      intervalUs: layout.sampleIntervalUs || undefined,
      interval: layout.sampleIntervalUs ? describeInterval(layout) : undefined,
      format: layout.format,
      byteOrder: layout.byteOrder,
      problem: warnings.map(({ message }) => message).join(' ') || undefined,
      warnings: warnings.map(({ code }) => code),
      ...probed,
    };
  } catch (error) {
    const problem = describeFailure(error).message.replace(`${reading.path}: `, '');
    return { bytes: sizeOf(reading.path), problem, unreadable: true };
  }
}
