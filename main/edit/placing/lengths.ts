// The other values that the binary header's length unit governs, for when it goes from feet to metres or back.
import type { FieldSet } from '../../../shared/format/field-set';
import type { Placing } from './placing-step';

const UNSCALED = ['offset', 'wevel', 'swevel', 'ext1.gdepth'];

export function lengthsPlacing(factor: number, fields: FieldSet): Placing {
  const targets = fields.all.filter(({ name, scalar }) => scalar === 'scalel' || UNSCALED.includes(name));
  return {
    reads: [],
    targets,
    decimals: { scalel: 2 },
    fill(block, columns) {
      for (const field of targets) {
        const [values, column] = [block.numbers(field, fields, true), columns[field.name]];
        for (let row = 0; row < block.count; row++) if (values[row] !== 0) column[row] = values[row] * factor;
      }
    },
  };
}
