import { isFailure, messageOf, UserError } from '../../shared/errors';
import { lengthUnitOf } from '../../shared/format/length-unit';
import type { Warning } from '../../shared/format/layout';
import type { Place } from '../../shared/protocol/place';
import type { FileState, Handle } from '../../shared/protocol/protocol';
import { counted } from '../../shared/wording';
import { fieldsOf, namesOf, type Dataset } from '../edit/dataset';
import { withEditedInterval } from '../edit/edited-interval';
import { isLeading } from '../edit/joined';
import { unfinishedWriteWarning } from '../edit/write-state';
import { stateOf } from '../io/edition';
import { changedOnDiskError, sameContent, stampAt } from '../io/stamp';
import { completeSource } from '../jobs/open/complete-source';
import type { Job } from '../threads/job';
import type { TaskInput, TaskOutput } from '../threads/tasks';
import type { Source } from '../segy/source';
import { countReached, namedTraces, reachPast } from './edit-reach';
import { FileReads, type ViewTask } from './file-reads';
import { PendingEdits } from './pending-edits';
import { Scans } from './scans';
import type { FileSettings } from './settings';
import type { Surroundings } from './surroundings';

let lastNoticeId = 0;

/** A file in a tab. */
export class OpenFile {
  readonly pending: PendingEdits;
  readonly reads: FileReads;
  readonly scans: Scans;
  revision = 0;
  indexed = 0;
  stale = false;
  place: Place = {};
  private notice: FileState['notice'];
  private writeWarning: Warning | undefined;
  private writing = false;
  private turn: Promise<unknown> = Promise.resolve();
  private finding: { source: Source; done: Promise<void> } | undefined;

  constructor(
    readonly handle: Handle,
    public source: Source,
    public settings: FileSettings,
    private readonly around: Surroundings,
  ) {
    this.pending = new PendingEdits(handle.path);
    this.reads = new FileReads(this, around);
    this.scans = new Scans(this, around);
  }

  get dataset(): Dataset {
    return { source: this.source, definitions: this.settings.definitions, operations: this.pending.operations };
  }

  get state(): FileState {
    const { id, name, path } = this.handle;
    const { layout, stamp, backend, writable, complete, warnings } = withEditedInterval(this.dataset).source;
    const { revision, indexed, writing, stale, notice } = this;
    const { operations } = this.pending;
    return {
      ...{ id, name, path, layout, backend, writable, complete, revision, indexed, writing, stale, notice },
      ...this.settings,
      place: this.place,
      sizeBytes: stamp.size,
      warnings: this.writeWarning ? [this.writeWarning, ...warnings] : warnings,
      fields: [...fieldsOf(this.dataset).all],
      lengthUnit: lengthUnitOf(
        namesOf({ ...this.dataset, operations: operations.filter(isLeading) }, false).fileHeader,
      ),
      pending: operations.filter((operation) => !isLeading(operation)).map(({ label }) => label),
      pendingTraces: countReached(this.pending.operations, layout.traceCount),
      scan: this.scans.figures,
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
      this.tell(`Restored ${counted(this.state.pending.length, 'unsaved edit')} from last time.${caution}`);
    }
    await this.adopt(await this.underEdits(this.source));
  }

  /** Detects the layout again. Pending edits stay. */
  async reload(overrides = this.settings.overrides): Promise<void> {
    const source = await this.around.reader.run('open.open', { path: this.handle.path, overrides });
    this.settings = { ...this.settings, overrides };
    await this.adopt(await this.underEdits(source));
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
    this.allFound().catch(() => undefined);
    throw new UserError("not all of this file's traces have been found yet. Try again when they have.");
  }

  /** Finds the rest of the traces, unless that is a long walk which the user has not asked for. */
  async allFound(): Promise<void> {
    if (this.source.complete) return;
    const heldBack = this.finding?.source !== this.source && (await this.scans.isLong({ reads: 'file' }));
    if (!heldBack) await this.findAllTraces();
  }

  findAllTraces(): Promise<void> {
    const { source } = this;
    if (source.complete || this.reads.closed) return Promise.resolve();
    if (this.finding?.source === source) return this.finding.done;
    const done: Promise<void> = this.whole(source)
      .then((whole) => (this.source === source && !this.reads.closed ? this.renumber(whole) : undefined))
      .finally(() => this.finding?.done === done && (this.finding = undefined));
    done.catch(
      (error: unknown) =>
        isFailure(error, 'cancelled') || this.tell(`Not all traces could be found: ${messageOf(error)}`),
    );
    this.finding = { source, done };
    return done;
  }

  /** No value reads differently from the store, so the revision stays. */
  takeStore(source: Source, stored: Source): void {
    if (this.source !== source) return;
    this.source = stored;
    this.indexed++;
  }

  /** Takes account of a break that a read of `guess` has met. `thoroughly` goes on to follow every header. */
  mend(guess: Source, byteOffset: number, thoroughly: boolean): Promise<void> {
    return this.inTurn(async () => {
      if (this.source !== guess) return;
      const around = await this.around.reader.run('open.findAround', { source: guess, byteOffset });
      const source = { ...around, complete: around.complete && !thoroughly };
      await this.renumber(await (thoroughly ? this.whole(source) : this.underEdits(source)));
    });
  }

  read<N extends ViewTask>(name: N, input: Omit<TaskInput<N>, 'file'>): Promise<TaskOutput<N>> {
    return this.reads.read(name, input);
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
          if (phase === 'Writing' || phase === 'Rolling back') this.reads.unsettled ??= finished.catch(() => undefined);
        };
        const result = await jobs.run({ title, file: id, onProgress }, work);
        await after?.();
        return result;
      } finally {
        if (this.reads.unsettled)
          await this.reload().catch((error: unknown) =>
            this.markStale(`The file cannot be read any more: ${messageOf(error)} Undo the last save in History.`),
          );
        this.writing = false;
        this.reads.unsettled = undefined;
        this.touch();
      }
    });
    return finished;
  }

  /** Notices another program's change. With nothing to lose, it simply reloads. */
  async watch(): Promise<void> {
    const { source } = this;
    const stamp = await stampAt(source.path).catch(() => undefined);
    if (this.writing || this.stale || this.reads.closed || source !== this.source) return;
    if (!stamp) return this.markStale('The file has been moved or deleted.');
    if (stateOf(stamp) === stateOf(source.stamp)) return;
    // A write that puts the modification time back looks just like a change of permissions.
    const changed = sameContent(stamp, source.stamp) ? 'changed the file or its attributes' : 'changed the file';
    const what = `Another program has ${stamp.inode === source.stamp.inode ? changed : 'replaced the file'}`;
    if (this.pending.operations.length > 0 || this.around.jobs.busyWith(this.handle.id))
      return this.markStale(`${what}. Reload it before going on; unsaved edits are kept.`);
    await this.inTurn(() => this.reload()).then(
      () => this.tell(`${what}, and it has been read again.`),
      (error: unknown) => this.markStale(`${what}, and it cannot be read: ${messageOf(error)}`),
    );
  }

  async close(): Promise<void> {
    this.reads.closed = true;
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

  /** Pending edits that lie past the first traces cannot be shown until all have been found. */
  private async underEdits(source: Source): Promise<Source> {
    return reachPast(this.pending.operations, source.layout.traceCount) ? this.whole(source) : source;
  }

  private async adopt(source: Source): Promise<void> {
    this.writeWarning = await unfinishedWriteWarning(source.path);
    this.source = source;
    this.scans.recount();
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
    this.allFound().catch(() => undefined);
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
}
