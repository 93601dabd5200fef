// The short reads of an open file, on the window's two threads.
import { isFailure, UserError } from '../../shared/errors';
import type { Dataset } from '../edit/dataset';
import type { Source } from '../segy/source';
import type { Control } from '../threads/control';
import type { TaskInput, TaskName, TaskOutput } from '../threads/tasks';
import type { Surroundings } from './surroundings';

export type ViewTask = TaskName & `${'view' | 'bytes' | 'map'}.${string}`;

interface Read {
  readonly handle: { id: string };
  readonly dataset: Dataset;
  readonly revision: number;
}

export class FileReads {
  /** Set while bytes are changing. Pending edits laid over half-written headers would show wrong values. */
  unsettled: Promise<unknown> | undefined;
  closed = false;
  /** What the reading thread holds. */
  private attached: { source: Source; sourceKey: number; revision: number } | undefined;

  constructor(
    private readonly file: Read,
    private readonly around: Surroundings,
  ) {}

  async read<N extends ViewTask>(name: N, input: Omit<TaskInput<N>, 'file'>, retries = 1): Promise<TaskOutput<N>> {
    try {
      const [, output] = await this.settled(() =>
        Promise.all([
          this.attach(),
          this.around.reader.run(name, { ...input, file: this.file.handle.id } as TaskInput<N>),
        ]),
      );
      return output;
    } catch (error) {
      if (this.attached) this.attached.revision = -1;
      if (retries > 0 && isFailure(error, 'damaged-cache')) return this.read(name, input, retries - 1);
      throw error;
    }
  }

  probe<N extends TaskName>(
    name: N,
    inputOf: (dataset: Dataset) => TaskInput<N>,
    control?: Control,
  ): Promise<TaskOutput<N>> {
    return this.settled(() => this.around.prober.run(name, inputOf(this.file.dataset), control));
  }

  private async settled<T>(read: () => Promise<T>): Promise<T> {
    for (;;) {
      while (this.unsettled) await this.unsettled;
      if (this.closed) throw new UserError('the file has been closed.', 'cancelled');
      const output = await read();
      if (!this.isUnsettled()) return output;
    }
  }

  private isUnsettled(): boolean {
    return this.unsettled !== undefined;
  }

  private async attach(): Promise<void> {
    const { handle, dataset, revision } = this.file;
    const { attached } = this;
    const sameSource = attached?.source === dataset.source;
    if (sameSource && attached.revision === revision) return;
    const sourceKey = (attached?.sourceKey ?? 0) + Number(!sameSource);
    this.attached = { source: dataset.source, sourceKey, revision };
    await this.around.reader.run('view.attach', { file: handle.id, dataset, sourceKey: String(sourceKey) });
  }
}
