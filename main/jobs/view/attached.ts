// The window's reads run on one thread, which keeps a file handler, and so its mapped windows, for each open file.
import { UserError } from '../../../shared/errors';
import { DatasetReader, type Dataset } from '../../edit/dataset';
import fs from '../../io/fs';
import { changedOnDiskError, sameContent, stampOf } from '../../io/stamp';
import { TraceReader } from '../../segy/trace-reader';

/** After this long without a read a file is let go, since Windows lets no program replace one that is open or mapped. */
export const IDLE_MS = 5000;

interface Attached {
  dataset: Dataset;
  sourceKey: string;
  /** Undefined while the file is let go. */
  held?: { reader: DatasetReader; idle: NodeJS.Timeout };
}

const attached = new Map<string, Attached>();

function hold(entry: Attached, handler: TraceReader): DatasetReader {
  try {
    const reader = new DatasetReader(entry.dataset, handler);
    entry.held = { reader, idle: setTimeout(() => takeHandler(entry)?.close(), IDLE_MS).unref() };
    return reader;
  } catch (error) {
    handler.close();
    throw error;
  }
}

/** The caller must close it or hold it again. */
function takeHandler(entry: Attached | undefined): TraceReader | undefined {
  if (!entry?.held) return undefined;
  const { reader, idle } = entry.held;
  clearTimeout(idle);
  entry.held = undefined;
  return reader.file;
}

/** Once a file is let go, its number can pass to one that replaces it, so the size and time must match too. */
function reopen({ source }: Dataset): TraceReader {
  const handler = new TraceReader(source, 'view');
  try {
    if (!sameContent(stampOf(fs.statSync(source.path, { bigint: true })), source.stamp)) throw changedOnDiskError();
    return handler;
  } catch (error) {
    handler.close();
    throw error;
  }
}

/** The file handler is kept for as long as `sourceKey` stays the same. */
export function attach({ file, dataset, sourceKey }: { file: string; dataset: Dataset; sourceKey: string }): void {
  const known = attached.get(file);
  const entry = { dataset, sourceKey };
  if (known && !known.held) return void attached.set(file, entry);
  const kept = known?.sourceKey === sourceKey ? takeHandler(known) : undefined;
  release({ file });
  hold(entry, kept ?? new TraceReader(dataset.source, 'view'));
  attached.set(file, entry);
}

export function release({ file }: { file: string }): void {
  takeHandler(attached.get(file))?.close();
  attached.delete(file);
}

/** The reader is good until the task returns or awaits. */
export function readerOf(file: string): DatasetReader {
  const known = attached.get(file);
  if (!known) throw new UserError('the thread that reads the file has been restarted.', 'damaged-cache');
  known.held?.idle.refresh();
  return known.held?.reader ?? hold(known, reopen(known.dataset));
}
