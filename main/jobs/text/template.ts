// Fills a text header's template with a file's own values.
import path from 'node:path';
import { usageError, UserError } from '../../../shared/errors';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import { fieldsOf, namesOf, type Dataset } from '../../edit/dataset';
import { allTraces, trackedChunks } from '../../survey/select/chunks';
import type { Job } from '../../threads/job';
import type { Extremes } from './template-tasks';

const PLACE = /\{\{|\}\}|\{([^{}\n]*)\}/g;
const OF_FIELD = /^(min|max|first|last)\(\s*([^()\s]+)\s*\)$/;

function callOf(inside: string | undefined): [kind: keyof Extremes, field: string] | undefined {
  const [, kind, field] = OF_FIELD.exec(inside?.trim() ?? '') ?? [];
  return kind ? [kind as keyof Extremes, field] : undefined;
}

/** Reads every header only if `min` or `max` asks for that. */
async function extremesOf(job: Job, dataset: Dataset, fields: string[], whole: boolean, scaled: boolean) {
  const { layout } = dataset.source;
  if (layout.traceCount === 0) throw new UserError(`the file has no traces, so ${fields[0]} has no values.`);
  const chunks = whole
    ? trackedChunks(job, 'Reading headers', layout, allTraces(layout))
    : [Float64Array.from(new Set([0, layout.traceCount - 1]))];
  let all: Extremes[] | undefined;
  for await (const part of job.map('template.extremes', chunks, (traces) => ({ dataset, traces, fields, scaled })))
    all = part.map((own, at) => {
      const { first, min, max } = all?.[at] ?? own;
      return { first, last: own.last, min: Math.min(min, own.min), max: Math.max(max, own.max) };
    });
  return all ?? [];
}

/** The values are those after the dataset's pending edits. `{{` and `}}` are braces. */
export async function fillTemplate(job: Job, dataset: Dataset, template: string, scaled: boolean): Promise<string> {
  const calls = [...template.matchAll(PLACE)].map(([, inside]) => callOf(inside)).filter((call) => call !== undefined);
  const fields = [...new Set(calls.map(([, field]) => field))];
  for (const field of fields) fieldsOf(dataset).get(field);
  const whole = calls.some(([kind]) => kind === 'min' || kind === 'max');
  const extremes = fields.length > 0 ? await extremesOf(job, dataset, fields, whole, scaled) : [];
  const { fileHeader, traceCount } = namesOf(dataset, scaled);
  return template.replace(PLACE, (place, inside: string | undefined) => {
    if (inside === undefined) return place[0];
    const [name, call] = [inside.trim(), callOf(inside)];
    if (call) return String(extremes[fields.indexOf(call[1])][call[0]]);
    if (name === 'name') return path.parse(dataset.source.path).name;
    if (name === 'count') return String(traceCount);
    if (!name.startsWith('bin.'))
      throw usageError(
        `the template has ${place}. It may have {name}, {count}, {bin.NAME}, {min(f)}, {max(f)}, {first(f)} and {last(f)}; {{ and }} are braces.`,
      );
    return String(fileHeader?.column(BINARY_FIELD_SET.get(name.slice('bin.'.length)))[0]);
  });
}
