// The window's reads run on one thread, which keeps a file handler, and so its mapped windows, for each open file.
import { UserError } from '../../../shared/errors';
import { DatasetReader, type Dataset } from '../../edit/dataset';
import { TraceReader } from '../../segy/trace-reader';

const attached = new Map<string, { reader: DatasetReader; sourceKey: string }>();

/** The file handler is kept for as long as `sourceKey` stays the same. */
export function attach({ file, dataset, sourceKey }: { file: string; dataset: Dataset; sourceKey: string }): void {
  const known = attached.get(file);
  const kept = known?.sourceKey === sourceKey ? known.reader.file : undefined;
  if (!kept) release({ file });
  const handler = kept ?? new TraceReader(dataset.source, 'view');
  try {
    attached.set(file, { reader: new DatasetReader(dataset, handler), sourceKey });
  } catch (error) {
    attached.delete(file);
    handler.close();
    throw error;
  }
}

export function release({ file }: { file: string }): void {
  attached.get(file)?.reader.file.close();
  attached.delete(file);
}

export function readerOf(file: string): DatasetReader {
  const known = attached.get(file);
  if (known) return known.reader;
  throw new UserError('the thread that reads the file has been restarted.', 'damaged-cache');
}
