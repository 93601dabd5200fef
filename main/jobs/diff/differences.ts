import type { DiffReport } from '../../../shared/protocol/reports';

export const FIRST_SHOWN = 5;

export type Differences = Pick<DiffReport, 'fields' | 'samples'>;

export function emptyDifferences(): Differences {
  return { fields: [], samples: { traces: 0, firstTraces: [], lengthsDiffer: 0 } };
}

/** `later` must come from later traces. */
export function mergeDifferences(into: Differences, later: Differences): void {
  for (const entry of later.fields) {
    const known = into.fields.find(({ field }) => field === entry.field);
    if (known)
      Object.assign(known, {
        count: known.count + entry.count,
        first: [...known.first, ...entry.first].slice(0, FIRST_SHOWN),
      });
    else into.fields.push(entry);
  }
  const { samples } = into;
  samples.traces += later.samples.traces;
  samples.lengthsDiffer += later.samples.lengthsDiffer;
  samples.firstTraces = [...samples.firstTraces, ...later.samples.firstTraces].slice(0, FIRST_SHOWN);
  if ((later.samples.largest?.difference ?? -1) > (samples.largest?.difference ?? -1))
    samples.largest = later.samples.largest;
}
