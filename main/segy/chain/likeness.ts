// Tells a trace header from samples, and from a header read a few bytes off, by comparing it with one that is known.
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { INTERVAL_AT, isSparse, SAMPLE_COUNT_AT } from './header-bytes';

/** A header that is read this far off keeps much of its pattern of used fields. */
const NEAR_SHIFTS = [-1, 1, -2, 2, -3, 3, -4, 4, -8, 8];

/** From here on, values agree and not just the fields in use, which is sure enough to search by. */
export const SURE_LIKENESS = 2;

/** Quiet samples and a header's codes share the values up to this size, so those say little. */
const PLAIN_VALUE = 8;
const MOST_TELLING = 6;

/** Counts of pairs of bytes. Those that both headers leave at zero count nowhere. */
interface Agreement {
  equal: number;
  /** Used in both, the equal ones included. */
  both: number;
  onlyKnown: number;
  onlyOther: number;
}

export function pairAt(bytes: ArrayLike<number>, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

/** `shift` compares each pair of the other with the known one's that far on. */
function agreement(known: Uint8Array, bytes: Uint8Array, start: number, shift = 0): Agreement {
  const counts = { equal: 0, both: 0, onlyKnown: 0, onlyOther: 0 };
  const end = TRACE_HEADER_BYTES - 1 - Math.max(0, shift);
  for (let at = Math.max(0, -shift), last = 0, beforeLast = 0; at < end; at += 2) {
    const ours = pairAt(known, at + shift);
    const theirs = pairAt(bytes, start + at);
    if (ours === 0) {
      if (theirs !== 0) counts.onlyOther++;
    } else if (theirs === 0) {
      counts.onlyKnown++;
    } else if (ours !== theirs) {
      counts.both++;
    } else if (ours !== last || ours !== beforeLast) {
      // A run of one value is a vendor's filler, which agrees at any shift.
      counts.both++;
      counts.equal++;
    }
    beforeLast = last;
    last = ours;
  }
  return counts;
}

/** How many different values two headers share, the plain ones aside. */
function tellingValues(known: Uint8Array, bytes: Uint8Array, start: number): number {
  const values: number[] = [];
  for (let at = 0; at < TRACE_HEADER_BYTES && values.length < MOST_TELLING; at += 2) {
    const pair = pairAt(known, at);
    if (pair === 0 || pair !== pairAt(bytes, start + at) || values.includes(pair)) continue;
    const sizes = [pair, pairAt([pair & 255, pair >> 8], 0)].map((value) => Math.min(value, 65_536 - value));
    if (Math.min(...sizes) > PLAIN_VALUE) values.push(pair);
  }
  return values.length;
}

function shares(known: Uint8Array, bytes: Uint8Array, start: number, at: number): number {
  const value = pairAt(known, at);
  return Number(value !== 0 && value === pairAt(bytes, start + at));
}

/** 0 unless the bytes from `start` are another header of the file that `known` comes from; else higher the more alike. */
export function likeness(known: Uint8Array, bytes: Uint8Array, start = 0): number {
  const { equal, both, onlyKnown, onlyOther } = agreement(known, bytes, start);
  if (both === 0) return 0;
  const signs = shares(known, bytes, start, SAMPLE_COUNT_AT) + shares(known, bytes, start, INTERVAL_AT);
  const used = both + onlyKnown + onlyOther;
  const overlap = both / used;
  const telling = signs === 2 ? MOST_TELLING : tellingValues(known, bytes, start);
  const score = Math.max(telling, SURE_LIKENESS * signs) + overlap / 2;
  // Samples use every field, so only equal values speak for bytes that do.
  if (!isSparse(bytes, start))
    return telling >= 2 && equal >= Math.max(3, (both + onlyKnown) / (signs > 0 ? 4 : 2)) ? score : 0;
  if (signs === 2 || (telling >= 2 && equal >= used / 2)) return score;
  // An edit may fill many fields of some traces, or clear them.
  const nested = telling >= 2 && equal >= 3 - signs && Math.min(onlyKnown, onlyOther) <= both / 10;
  const alike = overlap >= 0.75 || nested || (overlap >= 0.5 && equal >= Math.max(3 - 2 * signs, both / 3));
  const fitsBetterShifted = (shift: number): boolean => {
    const shifted = agreement(known, bytes, start, shift);
    return shifted.equal + shifted.both > equal + both;
  };
  return alike && !NEAR_SHIFTS.some(fitsBetterShifted) ? score : 0;
}

export function sharesCountOrInterval(known: Uint8Array, header: Uint8Array): boolean {
  return shares(known, header, 0, SAMPLE_COUNT_AT) + shares(known, header, 0, INTERVAL_AT) > 0;
}

export function resembles(known: Uint8Array, header: Uint8Array): boolean {
  // The usual case needs no counting. Two values that differ are no filler.
  const signed = shares(known, header, 0, SAMPLE_COUNT_AT) + shares(known, header, 0, INTERVAL_AT) === 2;
  if (signed && pairAt(known, SAMPLE_COUNT_AT) !== pairAt(known, INTERVAL_AT) && isSparse(header)) return true;
  return likeness(known, header) > 0;
}

/** How many bytes at the start of a header have the values that the headers on both sides of it agree on. */
export function agreedLead(before: Uint8Array, header: Uint8Array, after: Uint8Array): number {
  let at = 0;
  while (at < TRACE_HEADER_BYTES && (before[at] !== after[at] || header[at] === before[at])) at++;
  return at;
}
