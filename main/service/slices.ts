// The time slices of one tab. Each finer picture reads only the bins that the last one lacks.
import { lineCount } from '../../shared/display/slice';
import { UserError } from '../../shared/errors';
import type { Request, SliceBins } from '../../shared/protocol/protocol';
import { REQUEST_LIMITS } from '../../shared/protocol/request-limits';
import type { BinGrid } from '../../shared/protocol/survey';
import { sequence } from '../../shared/ranges';
import type { Dataset } from '../edit/dataset';
import { readSamplesAt } from '../jobs/slice/slice';
import { filled, valuesAt, type BinTable, type Lattice } from '../jobs/view/bin-table';
import { locateBins } from '../survey/seek/locate';
import type { Bins } from '../survey/seek/seek-tasks';
import type { Job } from '../threads/job';
import type { OpenFile } from './open-file';
import { longScanRefusal } from './orders';
import type { Surroundings } from './surroundings';
import type { Surveys } from './surveys';

const TITLE = 'Slice';

/** What has been read of one state of the file. */
interface Kept {
  state: string;
  stored: boolean;
  /** Each bin's trace, which serves for every time. */
  traces?: BinTable & { assumed: boolean };
  samples?: BinTable & { timeMs: number };
}

class CannotSeek extends Error {}

function latticeOf(grid: BinGrid, strides: readonly [number, number]): Lattice {
  const both = [grid.inlines, grid.crosslines];
  const counts = both.map((lines, axis) => Math.ceil(lineCount(lines) / strides[axis]));
  if (counts[0] * counts[1] > REQUEST_LIMITS.sliceBins)
    throw new UserError('that is more bins than one message may carry.');
  const [inlines, crosslines] = both.map(({ first, step }, axis) =>
    sequence(first, counts[axis], step * strides[axis]),
  );
  return { inlines, crosslines };
}

export class Slices {
  private kept: Kept | undefined;

  constructor(
    private readonly file: OpenFile,
    private readonly surveys: Surveys,
    private readonly around: Surroundings,
  ) {}

  /** Ends the slice that is being read. */
  stop(): Promise<void> {
    return this.around.jobs.stop(({ file, title }) => file === this.file.handle.id && title === TITLE);
  }

  read(request: Request<'slice'>): Promise<SliceBins> {
    void this.stop();
    const ticket = { title: TITLE, file: this.file.handle.id, background: true, prober: this.around.prober };
    return this.around.jobs.run(ticket, (job) => this.refine(job, request));
  }

  private async refine(job: Job, { timeMs, strides, finest, quick = false }: Request<'slice'>): Promise<SliceBins> {
    const { survey, binning } = await this.surveys.known();
    const [{ grid }, { lines }] = [survey, binning];
    if (!grid || !lines) throw new UserError('a slice needs a 3D survey with inline and crossline numbers.');
    const dataset = this.file.wholeDataset();
    const kept = this.keptFor(grid);

    const wanted = latticeOf(grid, strides);
    const traces = await this.seek(job, dataset, lines, wanted, kept.traces).catch((error: unknown) => {
      if (!(error instanceof CannotSeek)) throw error;
      return this.scan(job, dataset, { lines, ...latticeOf(grid, finest) }, quick);
    });
    const { assumed } = traces;
    if (traces.values.length > (kept.traces?.values.length ?? 0)) kept.traces = traces;

    const known = kept.samples?.timeMs === timeMs ? kept.samples : undefined;
    const samples = await filled(wanted, known, (lattice) =>
      readSamplesAt(job, dataset, { found: valuesAt(traces, lattice), assumed }, timeMs),
    );
    job.control.throwIfCancelled();
    if (samples.values.length > (known?.values.length ?? 0)) kept.samples = { ...samples, timeMs };
    return { ...wanted, values: Float32Array.from(samples.values), traces: valuesAt(traces, wanted), assumed };
  }

  /** Bins that were only sought are found again once there is a store, which may make them exact. */
  private keptFor({ inlines, crosslines }: BinGrid): Kept {
    const state = JSON.stringify([this.file.revision, inlines, crosslines]);
    const { stored } = this.file.scans.figures;
    const { kept } = this;
    const holds = kept?.state === state && (kept.stored === stored || !kept.traces?.assumed);
    return (this.kept = holds ? kept : { state, stored });
  }

  private async seek(
    job: Job,
    dataset: Dataset,
    lines: Bins['lines'],
    wanted: Lattice,
    known: Kept['traces'],
  ): Promise<BinTable & { assumed: boolean }> {
    let assumed = known?.assumed ?? false;
    const table = await filled(wanted, known, async (lattice) => {
      const { found } = await locateBins(job, dataset, { lines, ...lattice }, () => Promise.reject(new CannotSeek()));
      assumed = true;
      return found;
    });
    return { ...table, assumed };
  }

  /** A scan costs the same for any number of bins, so it finds those of the finest picture at once. */
  private async scan(
    job: Job,
    dataset: Dataset,
    bins: Bins & Lattice,
    quick: boolean,
  ): Promise<BinTable & { assumed: boolean }> {
    const { scans, handle } = this.file;
    if (quick && (await scans.isLong({ reads: 'index' }))) throw longScanRefusal();
    job.control.throwIfCancelled();
    const { found, assumed } = await this.around.jobs.run(
      { title: TITLE, file: handle.id, background: true },
      async (scan) => locateBins(scan, await scans.stored(scan, dataset), bins),
    );
    return { inlines: bins.inlines, crosslines: bins.crosslines, values: found, assumed };
  }
}
