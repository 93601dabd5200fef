import type { Operation } from '../../../shared/protocol/operations';
import { parseRanges } from '../../../shared/ranges';
import type { Recipe } from '../batch/recipe';

export interface SetRequest {
  assignments: string[];
  /** As typed: 1-100,250. */
  traces?: string;
  where?: string;
  scaled: boolean;
  /** `from` is what the history calls it. */
  header?: { text: string; from: string; isTemplate: boolean };
}

export function setRecipe(asked: SetRequest, force: boolean): Recipe {
  const { assignments, traces, where, scaled, header } = asked;
  const label = [
    assignments.join(', '),
    traces && `in traces ${traces}`,
    where && `where ${where}`,
    scaled && '(scaled)',
  ]
    .filter(Boolean)
    .join(' ');
  return {
    ...{ asked, inputs: [], force },
    async prepare(job, dataset) {
      const common = { scaled, force, definitions: dataset.definitions };
      const ranges = traces === undefined ? undefined : parseRanges(traces, dataset.source.layout.traceCount);
      const operations: Operation[] =
        assignments.length > 0 ? [{ kind: 'set', assignments, ranges, where, label, ...common }] : [];
      if (!header) return { operations };
      const text = header.isTemplate
        ? await (await import('../text/template')).fillTemplate(job, { ...dataset, operations }, header.text, scaled)
        : header.text;
      return {
        operations: [...operations, { kind: 'text', text, label: `text header from ${header.from}`, ...common }],
      };
    },
  };
}
