// Converts a survey's positions: each one once, and with a word on those that cannot be right.
import type { Area, Crs, DatumShift } from '../../shared/geo/crs';
import { longitudeShare, METRES_PER_DEGREE } from '../../shared/geo/angles';
import { projecting, shifting, unprojecting, type Convert } from './conversion';

/** Surveys run on into the next zone, and offshore from a land system. Half a zone past the edge is far. */
const MARGIN_DEGREES = 3;
/** Far from its origin a projection's series give an answer that means nothing, and that does not convert back. */
const ROUND_TRIP_METRES = 1;
/** A position this near one that has converted back will do so too. */
const NEAR_METRES = 20_000;
const SLOTS = 4096;

export interface Converted {
  /** NaN where either system has no such place. */
  x: number;
  y: number;
  longitude: number;
  latitude: number;
  /** The system whose area it is far outside. */
  outside: Crs | undefined;
}

function isFarOutside(area: Area | undefined, longitude: number, latitude: number): boolean {
  if (!area) return false;
  const [west, south, east, north] = area;
  if (latitude < south - MARGIN_DEGREES || latitude > north + MARGIN_DEGREES) return true;
  const width = east - west + (east < west ? 360 : 0);
  const along = (longitude - west + 720) % 360;
  return Math.min(along - width, 360 - along) * longitudeShare(latitude) > MARGIN_DEGREES;
}

function metresBetween([longitude, latitude]: readonly number[], other: readonly number[]): number {
  const east = ((longitude - other[0] + 540) % 360) - 180;
  return METRES_PER_DEGREE * Math.hypot(east * Math.cos((latitude * Math.PI) / 180), latitude - other[1]);
}

function checking(from: Crs, to: Crs, shift: DatumShift | undefined): (x: number, y: number) => Converted {
  const move: Convert = shifting(from, to, shift) ?? ((longitude, latitude) => [longitude, latitude]);
  const [unproject, project, fromBack, toBack] = [
    unprojecting(from),
    projecting(to),
    projecting(from),
    unprojecting(to),
  ];
  const metresPerUnit = from.projection ? Math.abs(from.unit) : METRES_PER_DEGREE;
  let [provedX, provedY] = [NaN, NaN];
  return (givenX, givenY) => {
    const [longitude, latitude] = unproject(givenX, givenY);
    const moved = move(longitude, latitude);
    let [x, y] = project(moved[0], moved[1]);
    if (!((Math.abs(givenX - provedX) + Math.abs(givenY - provedY)) * metresPerUnit < NEAR_METRES)) {
      const [backX, backY] = from.projection ? fromBack(longitude, latitude) : [givenX, givenY];
      const miss = Math.hypot(backX - givenX, backY - givenY) * metresPerUnit + metresBetween(moved, toBack(x, y));
      if (miss < ROUND_TRIP_METRES) [provedX, provedY] = [givenX, givenY];
      else x = y = NaN;
    }
    const outside = isFarOutside(from.area, longitude, latitude)
      ? from
      : isFarOutside(to.area, longitude, latitude)
        ? to
        : undefined;
    return { x, y, longitude, latitude, outside };
  };
}

/** Remembers recent answers, since a shot's traces share its source, and neighbouring shots their receivers. */
export function checkedConverter(from: Crs, to: Crs, shift?: DatumShift): (x: number, y: number) => Converted {
  const convert = checking(from, to, shift);
  const keys = new Float64Array(2 * SLOTS).fill(NaN);
  const answers = new Array<Converted>(SLOTS);
  const pair = new Float64Array(2);
  const words = new Int32Array(pair.buffer);
  return (x, y) => {
    pair[0] = x;
    pair[1] = y;
    const slot =
      (Math.imul(Math.imul(words[0] ^ words[1], 0x9e3779b1) ^ words[2] ^ words[3], 0x85ebca6b) >>> 16) % SLOTS;
    if (keys[2 * slot] !== x || keys[2 * slot + 1] !== y) {
      keys[2 * slot] = x;
      keys[2 * slot + 1] = y;
      answers[slot] = convert(x, y);
    }
    return answers[slot];
  };
}
