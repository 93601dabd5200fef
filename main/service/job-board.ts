import { paceMeter, type Progress } from '../../shared/protocol/progress';
import type { JobState } from '../../shared/protocol/protocol';
import { Job } from '../threads/job';
import type { Runner } from '../threads/runner';

const REPORT_MS = 120;

export interface JobTicket {
  title: string;
  /** The id of the open file that it reads. */
  file?: string;
  /** Started by Segysmith itself, which may therefore cancel it too. */
  background?: boolean;
  /** For a job that only probes: the thread to run on, where it waits behind no scan. */
  prober?: Runner;
  /** Asked as it goes. It is cancelled once this is false. */
  wanted?: () => boolean;
  onProgress?: (progress: Progress) => void;
}

interface Running {
  ticket: JobTicket;
  job: Job;
  state: JobState;
  ended: Promise<unknown>;
}

/** The jobs that are running, for the status bar and its Cancel buttons. */
export class JobBoard {
  private readonly running = new Map<number, Running>();
  private nextId = 1;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly changed: () => void,
  ) {}

  get states(): JobState[] {
    return [...this.running.values()].map(({ state }) => state);
  }

  run<T>(ticket: JobTicket, work: (job: Job) => Promise<T>): Promise<T> {
    const id = this.nextId++;
    const meter = paceMeter();
    const named = { id, title: ticket.title, scans: ticket.prober ? undefined : ticket.file };
    const job: Job = new Job(ticket.prober ?? this.runner, (progress) => {
      if (ticket.wanted?.() === false) job.cancel();
      entry.state = { ...named, phase: progress.phase, ...meter(progress) };
      ticket.onProgress?.(progress);
      this.announce();
    });
    const entry: Running = {
      ticket,
      job,
      state: { ...named, phase: '', share: 0 },
      ended: Promise.resolve(),
    };
    this.running.set(id, entry);
    this.announce();
    const result = (async () => work(job))().finally(() => {
      this.running.delete(id);
      this.changed();
    });
    entry.ended = result.catch(() => undefined);
    return result;
  }

  cancel(id: number): void {
    this.running.get(id)?.job.cancel();
  }

  /** The title of a job that the user started on a file. */
  busyWith(file: string): string | undefined {
    return [...this.running.values()].find(({ ticket }) => ticket.file === file && !ticket.background)?.ticket.title;
  }

  /** Cancels jobs and waits for them to end. */
  async stop(which: (ticket: JobTicket) => boolean): Promise<void> {
    const chosen = [...this.running.values()].filter(({ ticket }) => which(ticket));
    for (const { job } of chosen) job.cancel();
    await Promise.all(chosen.map(({ ended }) => ended));
  }

  /** After a pause, so that a quick job never flickers into view. */
  private announce(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.changed();
    }, REPORT_MS).unref();
  }
}
