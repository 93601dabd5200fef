// A PASSCAL file is one header and one trace of integers. No second header can confirm it, so the first must agree with itself.
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { viewOf } from '../../../shared/format/value-types';
import { intervalIn, isBlank, isSparse, sampleCountIn } from '../chain/header-bytes';
import type { Evidence } from './evidence';

const LONG_INTERVAL_AT = 200;
const FORM_AT = 204;
const LONG_COUNT_AT = 228;
/** By the value at `FORM_AT`. */
const FORMS = [
  { format: 3, width: 2 },
  { format: 2, width: 4 },
];
const LARGEST_SIGNED_SHORT = 32_767;
const SAMPLED_BYTES = 1024;

export interface PasscalClaim {
  format: number;
  sampleCount: number;
  intervalUs: number;
  /** Whether the 32-bit count is in use, which Seismic Unix has no reason to fill. */
  signed: boolean;
}

/** Counts from a digitiser, read as floats, are vanishingly small or no numbers. */
function areFloats(bytes: Uint8Array, little: boolean): boolean {
  const view = viewOf(bytes);
  const sizes = Array.from({ length: bytes.length >> 2 }, (_, at) => Math.abs(view.getFloat32(4 * at, little)));
  const live = sizes.filter((size) => size !== 0);
  return live.filter((size) => size > 1e-30 && size < 1e30).length > 0.75 * live.length;
}

/** What the first header says, if it reads as PASSCAL's in this byte order. */
export function passcalClaim(evidence: Evidence, little: boolean, namedSu: boolean): PasscalClaim | undefined {
  const header = evidence.header(0);
  const form = header && isSparse(header) ? FORMS[viewOf(header).getUint16(FORM_AT, little)] : undefined;
  if (!header || !form) return undefined;
  const [longCount, longInterval] = [LONG_COUNT_AT, LONG_INTERVAL_AT].map((at) => viewOf(header).getInt32(at, little));
  const shortCount = sampleCountIn(header, little);
  const sampleCount = longCount || shortCount;
  const intervalUs = longInterval || intervalIn(header, little);
  if (sampleCount <= 0 || intervalUs <= 0) return undefined;

  const traceBytes = sampleCount * form.width;
  const exact = TRACE_HEADER_BYTES + traceBytes === evidence.size;
  const countsAgree =
    longCount === shortCount || (longCount > LARGEST_SIGNED_SHORT && shortCount === LARGEST_SIGNED_SHORT);
  if (!exact && !countsAgree) return undefined;

  // A Seismic Unix file that was made from PASSCAL has the same header, before floats.
  if (!exact || form.width === 4) {
    const held = Math.min(traceBytes, evidence.size - TRACE_HEADER_BYTES);
    const samples = Buffer.concat(
      [0, 0.5, 0.9].map((share) => {
        const skip = 4 * Math.floor((share * held) / 4);
        return evidence.bytes(TRACE_HEADER_BYTES + skip, 4 * Math.floor(Math.min(SAMPLED_BYTES, held - skip) / 4));
      }),
    );
    if (isBlank(samples) ? namedSu || longCount === 0 : areFloats(samples, little)) return undefined;
  } else if (namedSu && longCount === 0) return undefined;
  return { format: form.format, sampleCount, intervalUs, signed: longCount > 0 };
}
