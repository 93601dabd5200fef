import type { Evidence } from './evidence';
import type { Proposal } from './proposals';

/** A proposal, and what the probes said of it. */
export interface Reading extends Proposal {
  variable: boolean;
  stride: number;
  /** Of a fixed-length reading. */
  traceCount: number;
  leftoverBytes: number;
  /** The header that the others were compared with. */
  reference?: Uint8Array;
  /** Indices of the probed traces whose header was found, the reference aside. */
  foundAt: number[];
  /** Indices of the probed traces whose header was not there. */
  missed: number[];
  /** Those of them that are not even like a header. */
  garbled: number[];
  confirmed: boolean;
  /** Whether it was confirmed by following the headers from the start, the probes having missed. */
  followed: boolean;
  score: number;
}

function mostCommon(values: number[]): number {
  const often = (value: number): number => values.filter((other) => other === value).length;
  return [...values].sort((a, b) => often(b) - often(a))[0] ?? 0;
}

/** What each of the probed trace headers holds. */
export function probedValues(
  evidence: Evidence,
  { reference, foundAt, start, stride, frame }: Reading,
  read: (header: Uint8Array, little: boolean) => number,
): number[] {
  const found = foundAt.flatMap((index) => evidence.header(start + index * stride) ?? []);
  return (reference ? [reference, ...found] : []).map((header) => read(header, frame.little));
}

/** What most of them hold. */
export function usualValue(...probing: Parameters<typeof probedValues>): number {
  return mostCommon(probedValues(...probing));
}
