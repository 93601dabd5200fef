<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../shared/wording';
  import { choose, extensionOf, stemOf } from '../files/files';
  import { handOver } from '../files/hand-over';
  import { confirmScan } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import FieldSelect from '../widgets/FieldSelect.svelte';

  const { tab, close }: DialogProps & { tab: Tab } = $props();
  const action = new Action();
  let by = $state(untrack(() => tab.navigator.key || 'fldr'));
  let scaled = $state(untrack(() => app.preferences.scaled));
  let replace = $state(false);
  const hasScalar = $derived(tab.file.fields.some(({ name, scalar }) => name === by && scalar !== undefined));

  async function start() {
    await confirmScan(tab, 'Splitting', { reads: 'headers', traces: tab.file.layout.traceCount }, { reads: 'file' });
    const [folder] = await choose('saveFolder');
    if (!folder) return;
    const request = { file: tab.id, by, scaled, folder: folder.id, replace };
    await handOver(close, async () => {
      const { fileCount, traceCount, notes } = await app.ask('split', request);
      const done = `Wrote ${counted(traceCount, 'trace')} to ${counted(fileCount, 'file')} in ${folder.name}.`;
      messages.tell([done, ...notes].join(' '));
    });
  }
</script>

<Dialog title="Split {tab.file.name}" {close} {action} submit={{ label: 'Split…', run: start }}>
  <div class="row">
    <span>A file for each value of</span>
    <FieldSelect
      --field-select-width="280px"
      label="Split by"
      fields={tab.file.fields}
      value={by}
      onchange={(name) => (by = name)}
    />
  </div>
  {#if hasScalar}<label><input type="checkbox" bind:checked={scaled} />Use real-world values</label>{/if}
  <p class="muted">
    Each is named {stemOf(tab.file.name)}-VALUE{extensionOf(tab)}, and keeps its traces in the order of the file.
  </p>
  <label><input type="checkbox" bind:checked={replace} />Replace files that have those names</label>
  {#if tab.file.pending.length > 0}<p class="warning">Unsaved edits are included.</p>{/if}
</Dialog>
