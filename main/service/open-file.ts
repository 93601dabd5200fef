import fsp from 'node:fs/promises';
import { isFailure, messageOf, UserError } from '../../shared/errors';
import { lengthUnitOf } from '../../shared/format/length-unit';
import type { Warning } from '../../shared/format/layout';
import type { Operation } from '../../shared/protocol/operations';
import type { FileState, Handle } from '../../shared/protocol/protocol';
import { counted } from '../../shared/wording';
import { fieldsOf, namesOf, type Dataset } from '../edit/dataset';
import { unfinishedWriteWarning } from '../edit/write-state';
import { changedOnDiskError, sameContent, stampOf } from '../io/stamp';
import { completeSource } from '../jobs/open/complete-source';
import type { Job } from '../threads/job';
import type { Runner } from '../threads/runner';
import type { TaskInput, TaskName, TaskOutput } from '../threads/tasks';
import type { Source } from '../segy/source';
import type { JobBoard } from './job-board';
import { PendingEdits } from './pending-edits';
import type { FileSettings } from './settings';

/** A task that reads an attached file. */
type ViewTask = TaskName & `${'view' | 'bytes' | 'map'}.${string}`;

export interface Surroundings {
  /** One thread for the window's reads, which never wait behind a job. */
  reader: Runner;
  jobs: JobBoard;
  changed(): void;
}

let lastNoticeId = 0;

/** A file in a tab. */
export class OpenFile {
  readonly pending: PendingEdits;
  revision = 0;
  indexed = 0;
  stale = false;
  private notice: FileState['notice'];
  private writeWarning: Warning | undefined;
  private sourceCount = 0;
  private attachedRevision = -1;
  private writing = false;
  /** Set while bytes are changing. Pending edits laid over half-written headers would show wrong values. */
  private unsettled: Promise<unknown> | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private closed = false;
  private finding: { source: Source; done: Promise<void> } | undefined;

  constructor(
    readonly handle: Handle,
    public source: Source,
    public settings: FileSettings,
    private readonly around: Surroundings,
  ) {
    this.pending = new PendingEdits(handle.path);
  }

  get dataset(): Dataset {
    return { source: this.source, definitions: this.settings.definitions, operations: this.pending.operations };
  }

  get state(): FileState {
    const { id, name, path } = this.handle;
    const { layout, stamp, backend, writable, complete, warnings } = this.source;
    const { revision, indexed, writing, stale, notice } = this;
    return {
      ...{ id, name, path, layout, backend, writable, complete, revision, indexed, writing, stale, notice },
      ...this.settings,
      sizeBytes: stamp.size,
      warnings: this.writeWarning ? [this.writeWarning, ...warnings] : warnings,
      fields: [...fieldsOf(this.dataset).all],
      lengthUnit: lengthUnitOf(namesOf({ ...this.dataset, operations: [] }, false).fileHeader),
      pending: this.pending.operations.map(({ label }) => label),
      canRedo: this.pending.undone.length > 0,
    };
  }

  /** Once, after construction. */
  async begin(): Promise<void> {
    const restored = await this.pending.restore(this.source.stamp).catch((error: unknown) => {
      throw new UserError(`its unsaved edits cannot be read: ${messageOf(error)}`);
    });
    if (restored) {
      const caution = restored.fileChanged
        ? ' The file has changed since they were made, so look them over before saving.'
        : '';
      this.tell(`Restored ${counted(this.pending.operations.length, 'unsaved edit')} from last time.${caution}`);
    }
    // Pending edits may lie past the first traces, so they wait for all of those to be found.
    await this.adopt(restored ? await this.whole(this.source) : this.source);
  }

  /** Detects the layout again. Pending edits stay. */
  async reload(overrides = this.settings.overrides): Promise<void> {
    const source = await this.around.reader.run('open.open', { path: this.handle.path, overrides });
    this.settings = { ...this.settings, overrides };
    await this.adopt(this.pending.operations.length > 0 ? await this.whole(source) : source);
  }

  /** Says that values may now read differently. */
  touch(): void {
    this.revision++;
    this.around.changed();
  }

  tell(text: string): void {
    this.notice = { id: ++lastNoticeId, text };
    this.around.changed();
  }

  /** Changes to the pending edits, and writes, take turns. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  requireIdle(): void {
    if (this.writing) throw new UserError('the file is being written. Wait for that to finish.');
  }

  /** For work on every trace. */
  wholeDataset(): Dataset {
    this.requireIdle();
    if (this.stale) throw changedOnDiskError();
    if (this.source.complete) return this.dataset;
    void this.findAllTraces();
    throw new UserError("this file's traces are still being found. Try again when that has finished.");
  }

  async allFound(): Promise<void> {
    if (!this.source.complete) await this.findAllTraces();
  }

  /** Takes account of a break that a read of `guess` has met. `thoroughly` goes on to follow every header. */
  mend(guess: Source, byteOffset: number, thoroughly: boolean): Promise<void> {
    return this.inTurn(async () => {
      if (this.source !== guess) return;
      const around = await this.around.reader.run('open.findAround', { source: guess, byteOffset });
      const source = { ...around, complete: around.complete && !thoroughly };
      await this.renumber(this.pending.operations.length > 0 ? await this.whole(source) : source);
    });
  }

  async read<N extends ViewTask>(name: N, input: Omit<TaskInput<N>, 'file'>, retries = 1): Promise<TaskOutput<N>> {
    while (this.unsettled) await this.unsettled;
    if (this.closed) throw new UserError('the file has been closed.', 'cancelled');
    const { reader } = this.around;
    const { revision, handle } = this;
    const attaching =
      this.attachedRevision === revision
        ? undefined
        : reader.run('view.attach', { file: handle.id, dataset: this.dataset, sourceKey: String(this.sourceCount) });
    this.attachedRevision = revision;
    try {
      const [, output] = await Promise.all([
        attaching,
        reader.run(name, { ...input, file: handle.id } as TaskInput<N>),
      ]);
      return this.unsettled ? this.read(name, input, retries) : output;
    } catch (error) {
      this.attachedRevision = -1;
      if (retries > 0 && isFailure(error, 'damaged-cache')) return this.read(name, input, retries - 1);
      throw error;
    }
  }

  /** Runs a job that changes the file, then reads the file afresh. `after` runs on success, before anything is read. */
  write<T>(title: string, work: (job: Job) => Promise<T>, after?: () => Promise<void>): Promise<T> {
    const { jobs } = this.around;
    const { id } = this.handle;
    this.requireIdle();
    const other = jobs.busyWith(id);
    if (other) throw new UserError(`"${other}" is still reading the file. Wait for it, or cancel it.`);
    this.writing = true;
    this.around.changed();
    const finished: Promise<T> = this.inTurn(async () => {
      try {
        await jobs.stop(({ file }) => file === id);
        const onProgress = ({ phase }: { phase: string }): void => {
          if (phase === 'Writing' || phase === 'Rolling back') this.unsettled ??= finished.catch(() => undefined);
        };
        const result = await jobs.run({ title, file: id, onProgress }, work);
        await after?.();
        return result;
      } finally {
        if (this.unsettled)
          await this.reload().catch((error: unknown) =>
            this.markStale(`The file cannot be read any more: ${messageOf(error)} Undo the last save in History.`),
          );
        this.writing = false;
        this.unsettled = undefined;
        this.touch();
      }
    });
    return finished;
  }

  /** Notices another program's change. With nothing to lose, it simply reloads. */
  async watch(): Promise<void> {
    const { source } = this;
    const stat = await fsp.stat(source.path).catch(() => undefined);
    if (
      this.writing ||
      this.stale ||
      this.closed ||
      source !== this.source ||
      (stat && sameContent(stampOf(stat), source.stamp))
    )
      return;
    if (!stat) return this.markStale('The file has been moved or deleted.');
    const what = `Another program has ${stat.ino === source.stamp.inode ? 'changed' : 'replaced'} the file`;
    if (this.pending.operations.length > 0 || this.around.jobs.busyWith(this.handle.id))
      return this.markStale(`${what}. Reload it before going on; unsaved edits are kept.`);
    await this.inTurn(() => this.reload()).then(
      () => this.tell(`${what}, and it has been read again.`),
      (error: unknown) => this.markStale(`${what}, and it cannot be read: ${messageOf(error)}`),
    );
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.around.jobs.stop(({ file }) => file === this.handle.id);
    await this.turn;
    await this.around.reader.run('view.release', { file: this.handle.id });
  }

  private markStale(text: string): void {
    this.stale = true;
    this.tell(text);
  }

  private whole(source: Source): Promise<Source> {
    return this.around.jobs.run({ title: this.handle.name, file: this.handle.id, background: true }, (job) =>
      completeSource(job, source),
    );
  }

  private async adopt(source: Source): Promise<void> {
    this.writeWarning = await unfinishedWriteWarning(source.path);
    this.source = source;
    this.sourceCount++;
    this.stale = false;
    try {
      fieldsOf(this.dataset);
    } catch (error) {
      this.settings = { ...this.settings, definitions: [] };
      this.tell(`The custom fields no longer fit the file: ${messageOf(error)}`);
    }
    try {
      namesOf(this.dataset, false);
    } catch (error) {
      this.tell(
        `The unsaved edits no longer fit the file (${messageOf(error)}) They are kept in ${await this.pending.setAside()}.`,
      );
    }
    this.touch();
    if (!source.complete) void this.findAllTraces();
  }

  /** Takes a better reading of the same file. Pending edits must not pass to other traces than they were made in. */
  private async renumber(source: Source): Promise<void> {
    const traces = this.pending.operations.flatMap(namedTraces);
    const moved =
      traces.length > 0 &&
      !(await this.around.reader.run('open.samePlaces', { sources: [this.source, source], traces }));
    const news = source.warnings.find(({ message }) => !this.source.warnings.some((old) => old.message === message));
    const aside = moved && (await this.pending.setAside());
    await this.adopt(source);
    const lost =
      aside && `The traces are numbered anew, so the unsaved edits no longer apply. They are kept in ${aside}.`;
    if (news ?? lost) this.tell([news?.message, lost].filter(Boolean).join(' '));
  }

  private findAllTraces(): Promise<void> {
    const { source } = this;
    if (this.finding?.source === source) return this.finding.done;
    const done: Promise<void> = this.whole(source)
      .then((whole) => (this.source === source && !this.closed ? this.renumber(whole) : undefined))
      .finally(() => this.finding?.done === done && (this.finding = undefined));
    done.catch(
      (error: unknown) =>
        isFailure(error, 'cancelled') || this.tell(`Not all traces could be found: ${messageOf(error)}`),
    );
    this.finding = { source, done };
    return done;
  }
}

/** The traces that an edit names, or the ends of its ranges. */
function namedTraces(operation: Operation): number[] {
  if (operation.kind === 'cells') return operation.traces;
  return operation.kind === 'text'
    ? []
    : (operation.ranges ?? []).flatMap(({ first, count }) => [first, first + count - 1]);
}
