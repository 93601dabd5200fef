// Reads navigation files into an edit. They are known by what they hold, not by their names.
import { usageError, UserError } from '../../../shared/errors';
import type { NavigationEdit } from '../../../shared/protocol/operations';
import { counted } from '../../../shared/wording';
import { fieldsOf, withReader, type Dataset } from '../../edit/dataset';
import fs from '../../io/fs';
import { writePaged } from '../../io/paged-file';
import { probeSurvey } from '../../survey/model/probed';
import { sampleHeaders } from '../../survey/model/sample';
import type { Control } from '../../threads/control';
import { NavigationBuilder } from './builder';
import { isP190Position, readP190 } from './p190';
import { readRecords, type NavigationRecord, type OwnColumns } from './records';
import { isSegP1Position, readSegP1 } from './seg-p1';
import { readSps } from './sps';

/** Of each type of record. */
const SAMPLED_RECORDS = 50;
/** As P1/90, this is 150 million receiver positions. */
const MOST_BYTES = 4e9;
const SHOTPOINT_FIELDS = ['sp', 'ep', 'fldr'];

export interface NavigationInput {
  dataset: Dataset;
  paths: string[];
  patchPath: string;
  on?: string[];
  line?: string;
  divisor?: number;
  columns?: OwnColumns;
}

interface Reading {
  format: string;
  places: NavigationEdit['places'];
  notes: string[];
}

function sampleOf(records: Iterable<NavigationRecord>): NavigationRecord[] {
  const counts = new Map<string, number>();
  const sample: NavigationRecord[] = [];
  for (const record of records) {
    const count = counts.get(record.type) ?? 0;
    if (count < SAMPLED_RECORDS) sample.push(record);
    counts.set(record.type, count + 1);
  }
  return sample;
}

function readAny(
  records: () => Iterable<NavigationRecord>,
  input: NavigationInput,
  builder: NavigationBuilder,
): Reading {
  const { dataset, line, divisor, columns: own = {} } = input;
  const sample = sampleOf(records());
  // A source's position stands for its ensemble only in a stack.
  const alongLine = (ofSources: boolean): Reading['places'] =>
    ofSources && withReader(dataset, 'view', probeSurvey).survey.stacked === false ? 'sources' : 'ensembles';
  const isSegP1 = sample.some((record) => record.type === ' ' && isSegP1Position(record));
  if (!isSegP1 && sample.some(({ type }) => type === 'X'))
    return { format: readSps(records, sample, own, builder), places: 'shots', notes: [] };
  if (sample.some((record) => isP190Position(record) || (!isSegP1 && /^H\d{4}/.test(record.line)))) {
    const { hasGroups, ofSources, notes } = readP190(records(), sample, { own, line }, builder);
    return { format: 'P1/90', places: hasGroups ? 'shots' : alongLine(ofSources), notes };
  }
  if (isSegP1)
    return { format: 'SEG-P1', notes: readSegP1(records(), { own, line, divisor }, builder), places: alongLine(true) };
  throw new UserError(
    sample.some((record) => /^[SR]/.test(record.type) && record.hasNumber([47, 55]))
      ? 'these are SPS stations, but no file has the X records that tie them to the traces. Give that file too.'
      : 'this is not SPS, P1/90 or SEG-P1. A table of positions goes in by import.',
  );
}

/** SPS lists field records, and the others shotpoints, which files keep in several places. */
function keysFor({ dataset, on = [] }: NavigationInput, { format, places }: Reading): string[] {
  const fields = fieldsOf(dataset);
  const inUse = (): string | undefined =>
    withReader(dataset, 'view', (reader) => {
      const sample = sampleHeaders(reader);
      return SHOTPOINT_FIELDS.find((name) => {
        const field = fields.find(name);
        return field && [...sample.column(field)].some(Boolean);
      });
    });
  const [record = format.startsWith('SPS') ? 'fldr' : inUse(), channel = 'tracf'] = on as (string | undefined)[];
  if (!record) throw usageError('no usual field holds shotpoint numbers. Name the one that does with --on.');
  if (on.length > (places === 'shots' ? 2 : 1))
    throw usageError(
      '--on takes the field with the record or shotpoint number, and for shots the one with the channel.',
    );
  return (places === 'shots' ? [record, channel] : [record]).map((name) => fields.get(name).name);
}

/** `report` says what was read, in sentences. */
export function read(input: NavigationInput, control: Control): { edit: NavigationEdit; report: string[] } {
  const { paths, patchPath } = input;
  const sizes = paths.map((filePath) => fs.statSync(filePath).size);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total > MOST_BYTES)
    throw new UserError(
      `the navigation is past the limit of ${MOST_BYTES / 1e9} GB. Split it by line. Nothing was changed.`,
    );
  function* records(): Generator<NavigationRecord> {
    let before = 0;
    for (const [at, filePath] of paths.entries()) {
      yield* readRecords(filePath, (bytes) => control.reached(before + bytes, total));
      before += sizes[at];
    }
  }
  return writePaged(
    patchPath,
    (writer) => {
      const builder = new NavigationBuilder((value) => writer.push(value));
      const reading = readAny(records, input, builder);
      const { first, last, count } = builder.finish();
      const { format, places, notes } = reading;
      const { stationCount, runCount, decimals } = builder;
      const on = keysFor(input, reading);
      const listed = `${counted(count, format.startsWith('SPS') ? 'record' : 'shotpoint')}, ${first} to ${last}`;
      return {
        edit: { kind: 'navigation', patchPath, stationCount, runCount, places, on, decimals },
        report: [`${format}: ${listed}, matched on ${on.join(' and ')}.`, ...notes],
      };
    },
    'durable',
  );
}
