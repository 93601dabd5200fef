import { CONTAINER_NAMES, TEXT_BYTES, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { sampleFormat } from '../../../shared/format/samples';
import { detectTextEncoding, textLines } from '../../../shared/format/text';
import { SOURCE_DIRECTION_FIELDS } from '../../../shared/format/trace-fields';
import type { DiffReport } from '../../../shared/protocol/reports';
import { formatCount } from '../../../shared/wording';
import { fieldsOf, namesOf, type Dataset } from '../../edit/dataset';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { trackedChunks } from '../../survey/select/chunks';
import { compareBinary } from './binary-header';
import { emptyDifferences, mergeDifferences } from './differences';

async function compareText(job: Job, datasets: Dataset[]): Promise<DiffReport['text']> {
  const [old, now] = await Promise.all(
    datasets.map(async (dataset) => {
      const main = namesOf(dataset, false).fileHeader?.bytes.subarray(0, TEXT_BYTES) ?? new Uint8Array();
      const further = await job.run('open.furtherText', dataset.source);
      return new Map([
        ['Text header', textLines(main, dataset.source.layout.textEncoding)],
        ...further.map(({ title, bytes }) => [title, textLines(bytes, detectTextEncoding(bytes))] as const),
      ]);
    }),
  );
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((header) =>
    Array.from({ length: 40 }, (_, row) => ({
      header,
      line: row + 1,
      old: old.get(header)?.[row]?.trimEnd() ?? '',
      new: now.get(header)?.[row]?.trimEnd() ?? '',
    })).filter((change) => change.old !== change.new),
  );
}

/** Against SEG-Y, the last bytes of a Seismic Unix or PASSCAL header are read as SEG-Y's, which is how a copy keeps them. */
function readLike(dataset: Dataset, { source: other }: Dataset): Dataset {
  if (dataset.source.layout.container === 'segy' || other.layout.container !== 'segy' || dataset.operations.length > 0)
    return dataset;
  return {
    ...dataset,
    source: { ...dataset.source, fields: other.fields.filter(({ byte }) => byte <= TRACE_HEADER_BYTES) },
  };
}

/** Compares values, trace by trace in file order. */
export async function diffDatasets(job: Job, first: Dataset, second: Dataset, scaled: boolean): Promise<DiffReport> {
  const [old, now] = [readLike(first, second), readLike(second, first)];
  const [oldLayout, newLayout] = [old.source.layout, now.source.layout];
  const [oldNames, newNames] = [old, now].map((dataset) => fieldsOf(dataset).all.map(({ name }) => name));
  const names = oldNames.filter((name) => newNames.includes(name));
  const common = Math.min(oldLayout.traceCount, newLayout.traceCount);
  const bothSegy = oldLayout.container === 'segy' && newLayout.container === 'segy';
  // The directions of revision 2 are compared under the older names of their bytes.
  const compared = [...names, ...(names.includes('sedm') ? SOURCE_DIRECTION_FIELDS.map(({ name }) => name) : [])];
  const lonely = [...oldNames, ...newNames].filter((name) => !compared.includes(name));
  const notes = [
    oldLayout.format !== newLayout.format &&
      `The sample formats differ: ${sampleFormat(oldLayout.format).label} and ${sampleFormat(newLayout.format).label}.`,
    oldLayout.byteOrder !== newLayout.byteOrder &&
      `The byte orders differ: ${oldLayout.byteOrder}-endian and ${newLayout.byteOrder}-endian.`,
    oldLayout.container !== newLayout.container &&
      `One file is ${CONTAINER_NAMES[(oldLayout.container === 'segy' ? newLayout : oldLayout).container]}, which has no text or binary header to compare.`,
    lonely.length > 0 && `Not compared, being in one file only: ${lonely.join(', ')}.`,
    oldLayout.traceCount !== newLayout.traceCount && `Only the first ${formatCount(common)} traces were compared.`,
  ].filter((note) => note !== false);

  const differences = emptyDifferences();
  const chunks = trackedChunks(job, 'Comparing', oldLayout, [{ first: 0, count: common }]);
  for await (const part of job.map('diff.compare', chunks, (traces) => ({ old, now, traces, names, scaled })))
    mergeDifferences(differences, part);
  for (const { source } of [old, now]) await requireUnchanged(source.path, source.stamp);
  const text = bothSegy ? await compareText(job, [old, now]) : [];
  const { binary, notes: binaryNotes } = compareBinary([old, now]);
  const same =
    oldLayout.traceCount === newLayout.traceCount &&
    text.length + binary.length + differences.fields.length + differences.samples.traces === 0;
  return {
    same,
    traceCount: { old: oldLayout.traceCount, new: newLayout.traceCount },
    notes: [...notes, ...binaryNotes],
    text,
    binary,
    ...differences,
  };
}
