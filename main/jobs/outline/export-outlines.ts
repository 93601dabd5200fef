// The outlines of many files, in one export.
import path from 'node:path';
import { isFailure, type UserError } from '../../../shared/errors';
import type { ShapeKind, WrittenOutlines } from '../../../shared/protocol/outline';
import type { Dataset } from '../../edit/dataset';
import { aboutFile, naming } from '../../io/failures';
import fsp from '../../io/fs-promises';
import { requireReplaceable } from '../../io/output-file';
import type { Job } from '../../threads/job';
import { writeFileSet } from './file-set';
import { formatOf, type Destination } from './formats';
import { outlineOf, type Outline } from './outline';

export interface OutlineBatch extends Destination {
  files: readonly string[];
  shape?: ShapeKind;
  replace: boolean;
  /** Files that must never be replaced. */
  inputs: readonly string[];
  /** Refuses a path that may not be written. */
  confine?(target: string): Promise<unknown>;
  withDataset(file: string, work: (dataset: Dataset) => Promise<Outline>): Promise<Outline>;
  /** Told of each file that is left out. */
  skipped(error: UserError): void;
}

/** Writes nothing if every file is left out. */
export async function exportOutlines(job: Job, batch: OutlineBatch): Promise<WrittenOutlines[]> {
  const { files, shape, replace, inputs } = batch;
  const format = await formatOf(batch, files.length > 1 && !shape);
  // A mistake must show before the scan, not after it.
  await naming(batch.output, () => fsp.access(path.dirname(batch.output)));
  for (const target of format.targets) {
    await batch.confine?.(target);
    await requireReplaceable(target, { inputs, replace });
  }
  const outlines: Outline[] = [];
  for (const file of files) {
    try {
      const outline = await batch.withDataset(file, (dataset) => outlineOf(job, dataset, file, shape));
      outlines.push(format.admit(outline, outlines.at(0)));
    } catch (error) {
      if (isFailure(error, 'cancelled')) throw error;
      batch.skipped(aboutFile(file, error));
    }
  }
  job.control.throwIfCancelled();
  if (outlines.length === 0) return [];
  const encoded = format.encode(outlines);
  await writeFileSet(encoded.files, { inputs, replace });
  return encoded.written;
}
