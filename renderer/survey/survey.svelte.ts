import { costOf, isLong, type Cost } from '../../shared/protocol/scan-cost';
import type { Survey } from '../../shared/protocol/survey';
import type { FileContext } from '../state/file-context';
import { Resource } from '../state/resource.svelte';

/** What a tab knows of its survey: from probes at once, and from every header when that comes cheap. */
export class SurveyState {
  value = $state.raw<Survey>();
  /** The version of the file for which the user has asked for a long proof. */
  private asked = $state.raw<{ version: string; attempt: number }>();

  constructor(private readonly tab: FileContext) {}

  /** Set where the proof could be had from the index, but takes too long to start by itself. */
  get longProof(): Cost | undefined {
    const { file } = this.tab;
    const cost = costOf(file, { reads: 'headers', traces: file.layout.traceCount });
    return file.scan.stored && this.value?.proved === false && isLong(cost) ? cost : undefined;
  }

  prove(): void {
    this.asked = { version: this.tab.version, attempt: Date.now() };
  }

  /** Keeps the survey current, for as long as the calling component lives. */
  run(): void {
    const { tab } = this;
    const probed = new Resource(
      () => tab.version,
      () => tab.app.ask('survey', { file: tab.id, prove: false }),
    );
    const proved = new Resource(
      () => {
        const { version, file } = tab;
        const ready = probed.input === version && file.complete && !file.writing && !file.stale;
        const asked = this.asked?.version === version ? this.asked : undefined;
        const long = isLong(costOf(file, { reads: 'headers', traces: file.layout.traceCount }));
        return ready && (!long || (file.scan.stored && asked))
          ? { version, stored: file.scan.stored, asked }
          : undefined;
      },
      () => tab.app.ask('survey', { file: tab.id, prove: true }),
    );
    $effect(() => {
      this.value = proved.input?.version === tab.version ? proved.value : probed.value;
    });
  }
}
