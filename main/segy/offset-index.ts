// The whole offset index of a variable-length file, kept in the cache.
import fs from 'node:fs';
import { isFailure } from '../../shared/errors';
import { cachePath, markUsed, scratchPath } from '../io/cache-folder';
import { errorCode } from '../io/failures';
import { readPaged, writePaged } from '../io/paged-file';
import { withDescriptor } from '../io/positional';
import type { Source } from './source';
import { sharedCopy, walkTraces } from './trace-walk';

type Summary = Pick<Source, 'layout' | 'warnings'>;

export function indexOffsets(source: Source, reached: (offset: number) => void): Source {
  const entry = (): string => cachePath('offsets', [source.path, source.stamp, source.layout]);
  const cached = withoutCache(() => load(entry(), source));
  if (cached) return cached;
  const indexed = withDescriptor(source.path, 'r', (fd) => walkTraces(fd, source, Infinity, reached));
  withoutCache(() => store(entry(), indexed));
  return indexed;
}

/** A cache that is damaged, full or read-only only costs time. */
function withoutCache<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch (error) {
    if (isFailure(error, 'damaged-cache') || errorCode(error)) return undefined;
    throw error;
  }
}

/** An entry is the length of a JSON summary, its bytes, and then the checkpoints. */
function store(entry: string, { layout, warnings, checkpoints = new Float64Array() }: Source): void {
  const summary = Buffer.from(JSON.stringify({ layout, warnings } satisfies Summary));
  const scratch = scratchPath(entry);
  writePaged(scratch, (writer) => {
    for (const values of [[summary.length], summary, checkpoints]) for (const value of values) writer.push(value);
  });
  fs.renameSync(scratch, entry);
}

function load(entry: string, source: Source): Source {
  return readPaged(entry, (reader) => {
    const start = 1 + reader.at(0);
    const summary = JSON.parse(Buffer.from([...reader.slice(1, start - 1)]).toString()) as Summary;
    markUsed(entry);
    return {
      ...source,
      ...summary,
      checkpoints: sharedCopy(reader.slice(start, reader.length - start)),
      complete: true,
    };
  });
}
