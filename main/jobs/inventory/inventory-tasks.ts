import type { Stock } from '../../../shared/protocol/folder';
import fs from '../../io/fs';
import { readAt, withDescriptor } from '../../io/positional';
import type { Control } from '../../threads/control';
import { stockOf, type Reading } from './stock';

export async function take(readings: Reading[], control: Control): Promise<Stock[]> {
  const stocks: Stock[] = [];
  for (const reading of readings) {
    control.throwIfCancelled();
    stocks.push(await stockOf(reading));
  }
  return stocks;
}

/** How long it usually takes to fetch a byte from the middle of these files. */
export function latencyMs(paths: string[]): number {
  const times = paths.flatMap((path) => {
    const started = performance.now();
    try {
      const stat = fs.statSync(path);
      if (!stat.isFile()) return [];
      withDescriptor(path, 'r', (fd) => readAt(fd, Math.floor(stat.size / 2), Math.min(1, stat.size)));
      return [performance.now() - started];
    } catch {
      // Its row will say what is wrong with it.
      return [];
    }
  });
  return times.sort((a, b) => a - b).at(times.length >> 1) ?? 0;
}
