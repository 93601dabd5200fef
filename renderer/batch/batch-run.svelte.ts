import type { FileOutcome } from '../../shared/protocol/batch-edit';
import type { BatchRecipe } from '../../shared/protocol/batch-requests';
import type { Handle } from '../../shared/protocol/protocol';
import { counted } from '../../shared/wording';
import { confirmCost } from '../scans/consent';
import { app } from '../state/app.svelte';

/** An edit of many files has no pending state, so it is previewed in full, and written only as it was previewed. */
export class BatchRun {
  again = $state(false);
  force = $state(false);
  private answer = $state.raw<{ asked: string; outcomes: FileOutcome[]; written: boolean }>();
  private readonly asked = $derived.by(() => JSON.stringify([this.recipe(), this.again, this.force]));
  private readonly current = $derived.by(() => (this.answer?.asked === this.asked ? this.answer : undefined));
  readonly outcomes = $derived(this.current?.outcomes);
  /** The dialog's main button: Preview, then Write, then Done. */
  readonly submit = $derived.by(() => {
    const count = (state: FileOutcome['state']): number =>
      this.outcomes?.filter((outcome) => outcome.state === state).length ?? 0;
    const stopped = count('refused') + count('failed') > 0;
    if (this.current?.written && !stopped) return { label: 'Done', run: this.close };
    if (stopped || count('ready') === 0)
      return { label: 'Preview', run: () => this.run(true), disabled: !this.recipe() };
    return { label: `Write ${counted(count('ready'), 'file')}`, run: () => this.run(false) };
  });

  constructor(
    private readonly files: () => readonly Handle[],
    private readonly recipe: () => BatchRecipe | undefined,
    private readonly close: () => unknown,
  ) {}

  private async run(dryRun: boolean): Promise<void> {
    const { asked, again, force } = this;
    const [files, recipe] = [this.files().map(({ id }) => id), this.recipe()];
    if (!recipe) return;
    if (dryRun) await confirmCost(app, 'The preview', await app.ask('costOfFiles', { files, headersOnly: true }));
    const outcomes = await app.ask('editFiles', { files, recipe, dryRun, again, force });
    this.answer = { asked, outcomes, written: !dryRun };
  }
}
