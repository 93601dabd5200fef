// The warnings that depend on where the traces are, which the probes guess and a walk may correct.
import type { Layout, Warning } from '../../../shared/format/layout';
import { counted, formatCount } from '../../../shared/wording';
import { isBlank } from '../chain/header-bytes';
import type { Evidence } from './evidence';
import type { Frame } from './frames';

export const TRACES_NAMED = 5;

export function leftoverWarning(evidence: Evidence, layout: Layout): Warning | undefined {
  const leftover = layout.trailerOffset - layout.traceEndOffset;
  if (leftover === 0) return undefined;
  const used = `Using the ${counted(layout.traceCount, 'whole trace')}. "segysmith copy --repair" writes a file without the rest.`;
  return isBlank(evidence.bytes(layout.traceEndOffset, Math.min(leftover, 1 << 16)))
    ? { code: 'trailing-padding', message: `${counted(leftover, 'zero byte')} follow the last trace. ${used}` }
    : {
        code: 'last-trace-cut',
        message: `The file ends ${counted(leftover, 'byte')} into trace ${layout.traceCount + 1}, as after a stopped transfer. ${used} If the trace length is wrong, give --samples N.`,
      };
}

export function damagedHeaderWarning(count: number, traceNumbers: readonly number[]): Warning {
  const more = count > 1 ? `, as do ${formatCount(count - 1)} more` : '';
  return {
    code: 'damaged-header',
    message: `The header of trace ${traceNumbers[0]} looks damaged${more}, though the traces around it are in place. Its values are shown as stored, and mean nothing.`,
    count,
    traces: traceNumbers.slice(0, TRACES_NAMED),
  };
}

export function variableLengthWarning(frame: Frame, layout: Layout): Warning | undefined {
  const promised = frame.declared('trflag') === 1;
  if (!layout.variableLength || frame.container !== 'segy' || (!promised && frame.revision)) return undefined;
  return {
    code: 'variable-length',
    message:
      "The binary header implies one trace length, but the lengths vary. Using each trace header's own count; override with --samples N.",
    fix: promised ? ['bin.trflag = 0'] : undefined,
  };
}

export function traceCountWarning(frame: Frame, layout: Layout): Warning | undefined {
  const declared = frame.modern ? frame.declared('ntraces') : 0;
  if (declared === 0 || declared === layout.traceCount) return undefined;
  return {
    code: 'trace-count',
    message: `The binary header declares ${counted(declared, 'trace')}, but the file holds ${formatCount(layout.traceCount)}. Using those; if none are missing, set 'bin.ntraces = count'.`,
  };
}
