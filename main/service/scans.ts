// What reading a file through would cost, and the header store that spares it a second time.
import { setTimeout as sleep } from 'node:timers/promises';
import { isFailure } from '../../shared/errors';
import { costOf, isLong, USUAL_SECONDS_PER_BYTE, type ScanFigures, type Work } from '../../shared/protocol/scan-cost';
import type { Dataset } from '../edit/dataset';
import type { Source } from '../segy/source';
import { buildStore, unindexedTraces } from '../survey/index/build';
import type { Job } from '../threads/job';
import type { Runner } from '../threads/runner';
import type { Surroundings } from './surroundings';

/** The first timing shares the drive with the first picture, so a long estimate is checked when that is over. */
const RETIMING = { fromSeconds: 120, rounds: 2, pauseMs: 1500 };
const TURN_POLL_MS = 50;
/** How often the figures follow a scan that is under way. */
const RECOUNT_MS = 60_000;

interface Scanned {
  readonly source: Source;
  readonly reads: { closed: boolean };
  /** Takes `stored` in the place of `source`, unless the file has been read anew since. */
  takeStore(source: Source, stored: Source): void;
}

/** As the user has stated it, or else from timing a few megabytes. */
export async function timeDrive(prober: Runner, { path, stamp }: Pick<Source, 'path' | 'stamp'>): Promise<number> {
  const stated = Number(process.env.SEGYSMITH_DRIVE_MB_PER_S);
  if (stated > 0) return 1 / (1e6 * stated);
  return prober.run('open.scanSeconds', { path, stamp }).then(
    (seconds) => seconds / Math.max(1, stamp.size),
    () => USUAL_SECONDS_PER_BYTE,
  );
}

export class Scans {
  figures: ScanFigures = { stored: false, unindexedTraces: 0 };
  private timing: { sizeBytes: number; done: Promise<void> } | undefined;
  private building: Promise<unknown> | undefined;

  constructor(
    private readonly file: Scanned,
    private readonly around: Surroundings,
  ) {}

  /** Brings the figures up to date with the file. The drive's speed follows when it has been timed. */
  recount(): void {
    const { source } = this.file;
    this.figures = { ...this.figures, stored: source.store !== undefined, unindexedTraces: unindexedTraces(source) };
    if (this.timing?.sizeBytes === source.stamp.size) return;
    const done = this.time(source);
    this.timing = { sizeBytes: source.stamp.size, done };
    void done.then(() => this.retime(source));
  }

  async isLong(work: Work): Promise<boolean> {
    await this.timing?.done;
    const { layout, stamp } = this.file.source;
    return isLong(costOf({ layout, sizeBytes: stamp.size, scan: this.figures }, work));
  }

  /** Completes the header store. Jobs take turns at that, and each goes on from where the last one stopped. */
  async build(job: Job, source: Source): Promise<Source> {
    while (this.building) {
      job.report({ phase: 'Waiting for the index', done: 0, total: 0, unitBytes: 0 });
      await Promise.race([this.building, sleep(TURN_POLL_MS)]);
      job.control.throwIfCancelled();
    }
    const announce = (): void => {
      this.recount();
      this.around.changed();
    };
    const recounting = setInterval(announce, RECOUNT_MS).unref();
    const built = buildStore(job, source)
      .then((stored) => {
        this.file.takeStore(source, stored);
        return stored;
      })
      .finally(() => {
        clearInterval(recounting);
        this.building = undefined;
        announce();
      });
    this.building = built.catch(() => undefined);
    return built;
  }

  /** For work on every header: the dataset with its store, or as it is if the cache cannot hold one. */
  async stored(job: Job, dataset: Dataset): Promise<Dataset> {
    if (dataset.source.store) return dataset;
    try {
      return { ...dataset, source: await this.build(job, dataset.source) };
    } catch (error) {
      if (isFailure(error, 'damaged-cache')) return dataset;
      throw error;
    }
  }

  private async time(source: Source, atMost = Infinity): Promise<void> {
    const secondsPerByte = Math.min(atMost, await timeDrive(this.around.prober, source));
    this.figures = { ...this.figures, secondsPerByte };
    this.around.changed();
  }

  private async retime(source: Source): Promise<void> {
    for (let round = 0; round < RETIMING.rounds; round++) {
      const { secondsPerByte = 0 } = this.figures;
      if (secondsPerByte * source.stamp.size < RETIMING.fromSeconds) return;
      await sleep(RETIMING.pauseMs, undefined, { ref: false });
      if (!this.file.reads.closed) await this.time(source, secondsPerByte);
    }
  }
}
