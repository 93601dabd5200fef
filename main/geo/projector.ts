// All that is asked of proj4: the formulas of one projection. Units, meridians and datums are handled around it.
import { unpackedPath } from '../io/installation';

export interface Place {
  x: number;
  y: number;
}

/** Between radians and metres. Each may change the place that it is given. */
export interface Projector {
  a: number;
  b: number;
  to_meter?: number;
  /** In radians. */
  from_greenwich?: number;
  forward(place: Place): Place | null | undefined;
  inverse(place: Place): Place | null | undefined;
}

let library: { Proj: new (definition: string) => Projector } | undefined;

export function projectorOf(definition: string): Projector {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  library ??= require(unpackedPath('assets/geo/proj4.js')) as NonNullable<typeof library>;
  return new library.Proj(definition);
}
