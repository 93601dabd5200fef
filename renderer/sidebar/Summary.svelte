<script lang="ts">
  import { summaryRows } from '../../shared/format/summary';
  import CommandButton from '../shell/CommandButton.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { loadingSheet } from '../survey/loading-sheet';
  import SurveyFacts from '../survey/SurveyFacts.svelte';
  import { cellsToText, copyText } from '../table/clipboard';
  import Facts from '../widgets/Facts.svelte';
  import Warnings from '../widgets/Warnings.svelte';

  const { tab }: { tab: Tab } = $props();
  const { file } = $derived(tab);
  const overridden = $derived(Object.values(file.overrides).some((value) => value !== undefined));

  // Here an offset would be taken for a distance.
  const rows = $derived(
    summaryRows(file.layout, file.sizeBytes).map(
      ([label, value]) =>
        [label, value.replace(/^offset (\d+)$/, 'after $1 bytes').replace(/^--interval/, 'Open as')] as const,
    ),
  );

  const copySheet = () =>
    messages.attempt(() => {
      copyText(cellsToText(loadingSheet(file, tab.fields, tab.survey.value)));
      messages.tell('The loading sheet is on the clipboard.');
    });
</script>

<div class="stack padded">
  {#if file.warnings.length > 0}
    <h3 class="warning">Warnings ({file.warnings.length})</h3>
    <Warnings warnings={file.warnings} />
  {/if}
  <Facts {rows} />
  <SurveyFacts survey={tab.survey} fields={tab.fields} />
  {#if !file.complete}<p class="warning">These are the first traces; the rest have not been found yet.</p>{/if}
  {#if overridden}<p class="warning">Read with your own Open as settings.</p>{/if}
  <div class="row">
    <CommandButton command="openAs" text="Open as…" /><CommandButton command="customFields" text="Custom fields…" />
    <button onclick={copySheet}>Copy as loading sheet</button>
  </div>
</div>
