import type { Change } from '../../shared/protocol/operations';
import { aligned } from './terminal';

export function changeLines(changes: readonly Change[]): string[] {
  const rows = changes.map(({ traceNumber = '', field, before, after }) => [String(traceNumber), field, before, after]);
  return aligned([['trace', 'field', 'before', 'after'], ...rows], [0]);
}
