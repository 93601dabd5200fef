import type { Operation } from '../../shared/protocol/operations';
import type { Objection } from '../segy/chain/proof';
import type { Problems } from './problems';

function namesTraces(operation: Operation): boolean {
  return operation.kind === 'cells' || (operation.kind === 'set' && operation.ranges !== undefined);
}

/** Turns the objections that the edits do not lift into problems. Force for the sake of a layout field lifts few. */
export function objectTo(objections: readonly Objection[], operations: readonly Operation[], problems: Problems): void {
  const forced = operations.filter(({ force }) => force);
  for (const { traceIndex, reason: message, liftedBy } of objections) {
    const lifts = (operation: Operation): boolean =>
      liftedBy === 'force' || (liftedBy === 'naming' && namesTraces(operation));
    if (forced.some(lifts)) continue;
    const advice = `Leave it out with the condition "trace != ${traceIndex + 1}", or edit it by its number.`;
    problems.add(traceIndex, () =>
      operations.some(lifts)
        ? { kind: 'confirm', message, advice: '' }
        : { kind: 'failed', message, advice: liftedBy ? advice : 'Give the right reading with --samples or --format.' },
    );
  }
}
