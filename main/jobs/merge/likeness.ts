// What files must have in common to stand under one set of headers.
import { UserError } from '../../../shared/errors';
import type { Field } from '../../../shared/format/field';
import { SOURCE_DIRECTION_FIELDS, SU_FIELDS, TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { counted, formatCount } from '../../../shared/wording';
import { namesOf, type Dataset } from '../../edit/dataset';
import type { Job } from '../../threads/job';
import { extensionCount } from '../copy/revision';
import { binaryValue } from './envelope';
import type { Input } from './inputs';

const MOST_LISTED = 4;
const LENGTH_UNITS: Record<number, string | undefined> = { 1: 'metres', 2: 'feet' };

const placeOf = ({ name, byte, type }: Field): string => `${name}=${byte}:${type}`;
const STANDARD_PLACES = new Set([...TRACE_FIELDS, ...SOURCE_DIRECTION_FIELDS, ...SU_FIELDS].map(placeOf));

/** The first few, and a count of the rest. */
export function listed(items: readonly string[], separator = ', '): string {
  const rest = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(separator) + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}

/** Each value with the files that have it, unless all agree. A file with no value agrees with any. */
export function differences(inputs: readonly Input[], values: readonly (string | undefined)[]): string | undefined {
  const holders = new Map<string, string[]>();
  values.forEach((value, at) => {
    if (value === undefined) return;
    if (!holders.has(value)) holders.set(value, []);
    holders.get(value)?.push(inputs[at].name);
  });
  const groups = [...holders].map(([value, names]) => `${value} in ${listed(names)}`);
  return groups.length > 1 ? listed(groups, '; ') : undefined;
}

function lengthOf({ source: { layout } }: Dataset): string {
  return layout.variableLength ? 'varying lengths' : counted(layout.samplesPerTrace, 'sample');
}

/** Where an input's own fields are, as far as that tells it from the others. */
function ownPlaces(inputs: readonly Input[]): string[] {
  const places = inputs.map(({ dataset }) =>
    dataset.source.fields.map(placeOf).filter((place) => !STANDARD_PLACES.has(place)),
  );
  const common = new Set(places.reduce((left, own) => left.filter((place) => own.includes(place))));
  return places.map((own) => own.filter((place) => !common.has(place)).join(' ') || 'no such field');
}

/** A stale interval is harmless in a file of its own. Beside other traces it would be taken for a true one. */
async function traceIntervals(job: Job, inputs: readonly Input[]): Promise<string[]> {
  const values: string[] = [];
  for await (const ownUs of job.map('merge.firstIntervalUs', inputs, (input) => input))
    values.push(`${ownUs || Math.round(inputs[values.length].dataset.source.layout.sampleIntervalUs)} µs`);
  return values;
}

/** `keepsHeaders` is false for Seismic Unix output, which has no extension headers to differ in. */
export async function requireAlike(job: Job, inputs: readonly Input[], keepsHeaders: boolean): Promise<void> {
  const differ = (valueOf: (dataset: Dataset) => string | undefined): string | undefined =>
    differences(
      inputs,
      inputs.map(({ dataset }) => valueOf(dataset)),
    );
  const intervals = differ(({ source: { layout } }) =>
    layout.sampleIntervalUs > 0 ? `${layout.sampleIntervalUs} µs` : 'none',
  );
  const stale = !intervals && differences(inputs, await traceIntervals(job, inputs));
  const lengths = differ(lengthOf);
  const units = differ((dataset) => LENGTH_UNITS[binaryValue(namesOf(dataset, false).fileHeader, 'mfeet')]);
  const extensions = keepsHeaders && differ(({ source }) => counted(extensionCount(source.layout), 'extension header'));
  const places = keepsHeaders && !extensions && differences(inputs, ownPlaces(inputs));
  const reasons = [
    intervals && `The sample intervals differ: ${intervals}.`,
    stale && `The intervals in the trace headers differ: ${stale}. Where dt is wrong, set it first.`,
    lengths && `The trace lengths differ: ${lengths}. "segysmith copy --time" cuts files to one length.`,
    units && `The length units differ: ${units}. Where bin.mfeet is wrong, set it first.`,
    extensions && `The trace headers differ in size: ${extensions}.`,
    places && `The files declare different trace header fields: ${places}.`,
  ].filter(Boolean);
  if (reasons.length > 0)
    throw new UserError(`these files cannot be merged. ${reasons.join(' ')} Nothing was written.`);
}
