// How fine a table's coordinates and elevations are, and so which scalars can hold them.
import type { ScalarFitting } from '../../../shared/protocol/operations';
import { holds } from '../../edit/placing/scalars';
import type { ValueColumn } from './columns';

const FITTED_SCALARS = ['scalco', 'scalel'];
const CENTIMETRES = 2;
/** What the finest scalar holds. */
const FINEST = 4;
const MOST_COUNTED = 10;
const POWERS = Array.from({ length: MOST_COUNTED + 1 }, (_, power) => 10 ** power);
const LARGEST_DEGREES = 360;

export function hasFittedScalar({ field }: ValueColumn): boolean {
  return FITTED_SCALARS.includes(field.scalar ?? '');
}

/** The most decimals and the largest size among a column's values. */
export class Extent {
  decimals = 0;
  largest = 0;

  add(value: number): void {
    const size = Math.abs(value);
    if (size > this.largest) this.largest = size;
    for (; this.decimals < MOST_COUNTED; this.decimals++) {
      const shifted = size * POWERS[this.decimals];
      // The last digits of 451909.37000000005 are the noise of binary fractions.
      if (Math.abs(shifted - Math.round(shifted)) <= shifted * 1e-14) break;
    }
  }
}

function convertedDecimals(decimals: number, factor: number, isAngle: boolean): number {
  const power = Math.log10(factor);
  if (Math.abs(power - Math.round(power)) < 1e-9) return decimals - Math.round(power);
  if (Number.isInteger(factor)) return decimals - (/0*$/.exec(String(factor))?.[0].length ?? 0);
  return isAngle ? FINEST : CENTIMETRES;
}

function mayBeAngles({ title, conversion }: ValueColumn, { decimals, largest }: Extent): boolean {
  if (conversion) return conversion.isAngle;
  return (
    /(?<![a-z])(lat|lon|long|latitude|longitude)(?![a-z])/i.test(title) ||
    (largest <= LARGEST_DEGREES && decimals >= FINEST)
  );
}

/** A scalar or a `counit` that the table sets itself is left to it. `counit` is the first matched trace's. */
export function fittingOf(
  columns: readonly ValueColumn[],
  extents: ReadonlyMap<ValueColumn, Extent>,
  computes: boolean,
  counit: number,
): ScalarFitting {
  const sets = (name: string): boolean => columns.some(({ field }) => field.name === name);
  const under = (scalar: string): [ValueColumn, Extent][] =>
    [...extents].filter(([{ field }]) => field.scalar === scalar);
  const decimals: Record<string, number> = {};
  for (const scalar of FITTED_SCALARS.filter((name) => !sets(name) && under(name).length > 0)) {
    let [wanted, size] = [computes ? CENTIMETRES : 0, 0];
    for (const [{ conversion }, extent] of under(scalar)) {
      const factor = conversion?.factor(counit) ?? 1;
      wanted = Math.max(wanted, convertedDecimals(extent.decimals, factor, conversion?.isAngle ?? false));
      size = Math.max(size, extent.largest * factor);
    }
    // What the largest value allows goes for all, so that the traces get one scalar.
    for (wanted = Math.min(wanted, FINEST); wanted > 0 && !holds(-POWERS[wanted], size, wanted);) wanted--;
    decimals[scalar] = wanted;
  }
  const coordinates = under('scalco');
  const lengths = coordinates.length > 0 && !sets('counit') && !coordinates.some((own) => mayBeAngles(...own));
  return { decimals, lengths };
}
