import { InvalidArgumentError } from 'commander';
import { parseDatumShift, type DatumShift } from '../../shared/geo/crs';

export function datumShift(text: string): DatumShift {
  const shift = parseDatumShift(text);
  if (shift) return shift;
  throw new InvalidArgumentError('Give 3 or 7 numbers, like -87,-98,-121.');
}
