import { usageError } from '../../shared/errors';
import { parseExpression, type Tree } from '../../shared/expression/parse';

function dependsOnTrace(tree: Tree): boolean {
  if (tree.kind === 'apply') return tree.operands.some(dependsOnTrace);
  return tree.kind === 'name' && !/^(count|pi|bin\..*)$/i.test(tree.name);
}

/** Refuses a filter that is the same for every trace. `key` is the field that a bare number probably means. */
export function requireCondition(text: string, key: string): void {
  const typed = text.trim();
  if (typed === '') return;
  const number = /^[+-]?\d+(\.\d+)?$/.test(typed) ? typed.replace(/^([+-]?)0+(?=\d)/, '$1') : undefined;
  if (number === undefined && dependsOnTrace(parseExpression(typed))) return;
  const advice =
    number === undefined
      ? 'Write it like offset > 1000.'
      : `Did you mean ${key} == ${number}?${/^[1-9]\d*$/.test(number) ? ` For trace ${number}, use Go to trace.` : ''}`;
  throw usageError(`"${typed.slice(0, 60)}" names no trace header field, so it cannot tell traces apart. ${advice}`);
}
