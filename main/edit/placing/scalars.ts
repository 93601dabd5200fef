// Which scalar holds a trace's real-world values.
import { applyScalar, isValidScalar, removeScalar } from '../../../shared/format/header-block';

/** By the decimals that each holds. */
const SCALARS = [1, -10, -100, -1000, -10_000];
const CENTIMETRES = 2;
const LARGEST_STORED = 2 ** 31 - 1;

function decimalsOf(scalar: number): number {
  return Math.round(-Math.log10(applyScalar(1, scalar)));
}

function fits(scalar: number, size: number): boolean {
  return removeScalar(size, scalar) <= LARGEST_STORED;
}

/** Whether a scalar holds values up to `size`, to some decimals. */
export function holds(scalar: number, size: number, decimals: number): boolean {
  return isValidScalar(scalar) && decimalsOf(scalar) >= decimals && fits(scalar, size);
}

/**
 * Centimetres, or finer if the new values or the `kept` ones need that; coarser only where the new ones would not fit.
 * Undefined if none holds the kept values exactly.
 */
export function chooseScalar(size: number, decimals: number, kept: readonly number[]): number | undefined {
  const largest = kept.reduce((most, value) => Math.max(most, Math.abs(value)), size);
  const isExact = (scalar: number): boolean =>
    kept.every((value) => applyScalar(Math.round(removeScalar(value, scalar)), scalar) === value);
  const possible = SCALARS.filter((scalar) => fits(scalar, largest) && isExact(scalar));
  return possible.find((scalar) => decimalsOf(scalar) >= Math.max(decimals, CENTIMETRES)) ?? possible.at(-1);
}
