import { formatBytes, formatDuration } from '../wording';

export interface Progress {
  phase: string;
  done: number;
  total: number;
  /** How many bytes of the file one unit of `done` stands for. */
  unitBytes: number;
}

export interface Pace {
  share: number;
  /** Undefined until the phase has run long enough to tell. */
  bytesPerSecond?: number;
  secondsLeft?: number;
}

/** Work that is expected to take longer is announced first. */
export const LONG_SCAN_SECONDS = 30;
const SETTLING_SECONDS = 0.3;

/** Turns reports into a rate and a time left, starting afresh with each phase. */
export function paceMeter(): (progress: Progress) => Pace {
  let start = { phase: '', done: 0, timeMs: 0 };
  return ({ phase, done, total, unitBytes }) => {
    if (phase !== start.phase || done < start.done) start = { phase, done, timeMs: Date.now() };
    const seconds = (Date.now() - start.timeMs) / 1000;
    const share = total > 0 ? Math.min(1, done / total) : 0;
    const rate = (done - start.done) / seconds;
    return seconds < SETTLING_SECONDS || rate === 0
      ? { share }
      : { share, bytesPerSecond: rate * unitBytes, secondsLeft: (total - done) / rate };
  };
}

export function describePace({ share, bytesPerSecond, secondsLeft }: Pace): string {
  return [
    `${Math.floor(100 * share)} %`,
    bytesPerSecond && `${formatBytes(bytesPerSecond)}/s`,
    secondsLeft && `${formatDuration(secondsLeft)} left`,
  ]
    .filter(Boolean)
    .join(', ');
}
