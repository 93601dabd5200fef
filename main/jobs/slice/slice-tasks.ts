import { timingFields, timingOf } from '../../../shared/format/timing';
import { withReader, type Dataset } from '../../edit/dataset';
import { sampleHeaders, shownHeaders } from '../../survey/model/sample';

interface Times {
  delayMs: number;
  intervalMs: number;
}

/** The times that the probed traces cover, and their timing if they all have the same. */
export function timing(dataset: Dataset): { startMs: number; endMs: number; intervalMs: number; shared?: Times } {
  return withReader(dataset, 'view', (reader) => {
    const sample = sampleHeaders(reader);
    const { delaysMs, intervalsMs } = timingOf(sample, reader.fields, reader.dataset.source.layout);
    const ends = Array.from(
      reader.file.sampleCounts(sample.traces),
      (count, row) => delaysMs[row] + (count - 1) * intervalsMs[row],
    );
    const same = [delaysMs, intervalsMs].every((values) => values.every((value) => value === values[0]));
    return {
      startMs: Math.min(...delaysMs),
      endMs: Math.max(...ends),
      intervalMs: Math.min(...intervalsMs),
      shared: same ? { delayMs: delaysMs[0], intervalMs: intervalsMs[0] } : undefined,
    };
  });
}

/**
 * Each trace's sample nearest a time: NaN where it has none, and Infinity for one that is not finite.
 * With `shared` no header is read, which halves the requests.
 */
export function values(input: {
  dataset: Dataset;
  traces: Float64Array;
  timeMs: number;
  shared?: Times;
}): Float32Array {
  const { dataset, traces, timeMs, shared } = input;
  return withReader(dataset, 'view', (reader) => {
    const { fields, file } = reader;
    const own = shared
      ? undefined
      : timingOf(shownHeaders(reader, traces, timingFields(fields)), fields, reader.dataset.source.layout);
    const rows = file.samples(traces, (row) => {
      const { delayMs, intervalMs } = shared ?? {
        delayMs: own?.delaysMs[row] ?? 0,
        intervalMs: own?.intervalsMs[row] ?? 1,
      };
      const first = Math.round((timeMs - delayMs) / intervalMs);
      return first < 0 ? { first: 0, count: 0 } : { first, count: 1 };
    });
    return Float32Array.from(rows, (row) => (row.length === 0 ? NaN : Number.isFinite(row[0]) ? row[0] : Infinity));
  });
}
