import type { Field } from '../../shared/format/field';
import type { HeaderBlock } from '../../shared/format/header-block';
import type { Layout } from '../../shared/format/layout';
import { TRACE_FIELDS } from '../../shared/format/trace-fields';
import type { TraceReader } from '../segy/trace-reader';
import type { Problems } from './problems';

export const PLACEMENT_FIELDS: Field[] = TRACE_FIELDS.filter(({ name }) => name === 'ns' || name === 'dt');

/**
 * The layout is judged from a few headers, and one trace of another length can slip between them. Where a header
 * gives another length and what follows is not a header, that is samples, and must not be written to.
 */
export function findMisplacedHeader(file: TraceReader, layout: Layout, block: HeaderBlock, problems: Problems): void {
  if (layout.variableLength) return;
  const [counts, intervals] = PLACEMENT_FIELDS.map((field) => block.column(field) as Float64Array);
  const lead = file.headers(Float64Array.of(Math.max(0, block.traces[0] - 1)));
  let [count, interval] = PLACEMENT_FIELDS.map((field) => Number(lead.column(field)[0]));
  for (let row = 0; row < block.count; count = counts[row], interval = intervals[row++]) {
    const claimsAnother =
      count !== 0 && count !== layout.samplesPerTrace % 65_536 && interval === layout.sampleIntervalUs;
    if (!claimsAnother || intervals[row] === interval || (row > 0 && block.traces[row] !== block.traces[row - 1] + 1))
      continue;
    const message = `the trace before it declares ${count} samples, not ${layout.samplesPerTrace}, and no header is found here, so an edit might land on samples.`;
    return problems.add(block.traces[row], () => ({ kind: 'confirm', message, advice: '' }));
  }
}
