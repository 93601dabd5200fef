import type { Dataset } from '../../edit/dataset';
import { throwProblems } from '../../edit/problems';
import { writeRecord } from '../../edit/records';
import { writeSeismicOutput } from '../../edit/seismic-output';
import fsp from '../../io/fs-promises';
import { cutShortError } from '../../io/positional';
import { readBackend } from '../../io/read-backend';
import { requireUnchanged, stampAt } from '../../io/stamp';
import { backendOf } from '../../segy/trace-reader';
import type { Job } from '../../threads/job';
import { editExtent, requireSameReading } from '../save/plan';
import { trackedChunks } from '../../survey/select/chunks';

const COPY_BYTES = 8 << 20;

/** The same bytes under another name, but for those that the pending edits change. */
export function duplicate(job: Job, dataset: Dataset, target: string, replace: boolean): Promise<void> {
  const { source } = dataset;
  const total = source.stamp.size;
  const { ranges, headerRecord } = editExtent(dataset);
  const output = { inputs: [source.path], replace, expectedBytes: total };
  return writeSeismicOutput(target, output, async (write, copyPath) => {
    if (dataset.operations.length > 0) await requireSameReading(job, dataset);
    const input = await fsp.open(source.path, 'r');
    try {
      const buffer = new Uint8Array(Math.min(COPY_BYTES, total));
      for (let done = 0; done < total;) {
        job.control.throwIfCancelled();
        job.report({ phase: 'Copying', done, total, unitBytes: 1 });
        const { bytesRead } = await input.read(buffer, 0, buffer.length, done);
        if (bytesRead === 0) throw cutShortError();
        await write(buffer.subarray(0, bytesRead));
        if (source.exceedsMemory) backendOf(source).evict(input.fd, done, bytesRead);
        done += bytesRead;
      }
    } finally {
      await input.close();
    }
    const copy = { path: copyPath, inode: (await stampAt(copyPath)).inode, backend: source.backend };
    if (headerRecord) writeRecord({ ...copy, backend: readBackend }, headerRecord, 'after');
    const chunks = trackedChunks(job, 'Writing edits', source.layout, ranges);
    for await (const problems of job.map('save.applyToCopy', chunks, (traces) => ({ dataset, traces, copy })))
      throwProblems(problems);
    await requireUnchanged(source.path, source.stamp);
  });
}
