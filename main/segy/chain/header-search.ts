// Finds a trace header at any byte of a stretch of the file.
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { INTERVAL_AT, isBlank, isZeroWord, SAMPLE_COUNT_AT } from './header-bytes';
import { likeness, pairAt, SURE_LIKENESS } from './likeness';

const MOST_TRIES = 1000;

/** Whether a header has values enough to be searched for. */
export function isTelling(header: Uint8Array): boolean {
  return likeness(header, header) >= SURE_LIKENESS;
}

/** For each pair of bytes that a known header has, where in a header it stands. */
function placesOfPairs(known: readonly Uint8Array[]): Map<number, number[]> {
  const places = new Map<number, number[]>();
  for (const header of known) {
    for (let at = 0; at < TRACE_HEADER_BYTES; at += 2) {
      const pair = pairAt(header, at);
      const others = places.get(pair) ?? [];
      if (pair !== 0 && !others.includes(at)) places.set(pair, [...others, at]);
    }
  }
  return places;
}

/** Where the first header that surely resembles a known one starts, or -1. */
export function searchHeader(known: readonly Uint8Array[], bytes: Uint8Array): number {
  if (isBlank(bytes)) return -1;
  // Each pair that a known header has votes for where a header would start. The count and the interval vote twice.
  const places = placesOfPairs(known);
  const wanted = new Uint8Array(65_536);
  for (const pair of places.keys()) wanted[pair] = 1;
  const votes = new Uint8Array(bytes.length);
  let [found, best, until] = [-1, 0, bytes.length - 1];
  for (let at = 0; at < until; at++) {
    const pair = pairAt(bytes, at);
    if (wanted[pair] === 0) continue;
    for (const place of places.get(pair) ?? []) {
      const start = at - place;
      if (start < 0 || votes[start] >= SURE_LIKENESS || start + TRACE_HEADER_BYTES > bytes.length) continue;
      votes[start] += place === SAMPLE_COUNT_AT || place === INTERVAL_AT ? SURE_LIKENESS : 1;
      if (votes[start] < SURE_LIKENESS || (found >= 0 && start >= found + TRACE_HEADER_BYTES / 2)) continue;
      const score = known.reduce((most, header) => Math.max(most, likeness(header, bytes, start)), 0);
      if (score < SURE_LIKENESS || score <= best) continue;
      // A better match may overlap this one.
      if (found < 0) until = Math.min(until, start + 2 * TRACE_HEADER_BYTES);
      [found, best] = [start, score];
    }
  }
  return found;
}

/** Where the first header with the same count and interval as `known` starts, or -1. */
export function findTwin(known: Uint8Array, bytes: Uint8Array): number {
  const last = bytes.length - TRACE_HEADER_BYTES;
  if (!isZeroWord(known, SAMPLE_COUNT_AT)) {
    const haystack = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const signature = known.subarray(SAMPLE_COUNT_AT, SAMPLE_COUNT_AT + 4);
    let tries = 0;
    for (
      let at = haystack.indexOf(signature, SAMPLE_COUNT_AT);
      at >= 0 && tries++ < MOST_TRIES;
      at = haystack.indexOf(signature, at + 1)
    ) {
      const start = at - SAMPLE_COUNT_AT;
      if (start <= last && likeness(known, bytes, start) > 0) return start;
    }
    return -1;
  }
  // With no count or interval to search for, look for the same bytes in use.
  const usedBytes = [...known.keys()].filter((at) => known[at] !== 0);
  for (let start = 0; start <= last; start++) {
    if (!isZeroWord(bytes, start + SAMPLE_COUNT_AT) || bytes[start + usedBytes[0]] === 0) continue;
    if (usedBytes.filter((at) => bytes[start + at] !== 0).length < 0.9 * usedBytes.length) continue;
    if (likeness(known, bytes, start) > 0) return start;
  }
  return -1;
}
