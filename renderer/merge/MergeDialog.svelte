<script lang="ts">
  import { untrack } from 'svelte';
  import { SAMPLE_FORMATS } from '../../shared/format/samples';
  import type { Handle } from '../../shared/protocol/protocol';
  import { counted } from '../../shared/wording';
  import { contentsOf } from '../files/batch-contents';
  import FileList from '../files/FileList.svelte';
  import { choose } from '../files/files';
  import { handOver } from '../files/hand-over';
  import { confirmCost } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { messages } from '../state/messages.svelte';
  import Dialog from '../widgets/Dialog.svelte';

  interface Props extends DialogProps {
    /** The files and folders that the list starts with, in place of the open files. */
    files?: readonly Handle[];
  }

  const { files: given, close }: Props = $props();
  const action = new Action();
  const byName = new Intl.Collator('en', { numeric: true });
  let files = $state.raw<Handle[]>(untrack(() => [...(given ?? app.tabs.map(({ file }) => file))]));
  let format = $state<number>();
  let clip = $state(false);
  const contents = contentsOf(() => files);
  const unsaved = $derived(
    app.tabs.filter(({ file }) => file.pending.length > 0 && files.some(({ path }) => file.path.startsWith(path))),
  );

  async function start() {
    const ids = files.map(({ id }) => id);
    await confirmCost(app, 'Merging', await app.ask('costOfFiles', { files: ids, headersOnly: false }));
    const [output] = await choose('saveSeismic', /\.su$/i.test(files[0].name) ? 'merged.su' : 'merged.sgy');
    if (!output) return;
    const request = { files: ids, output: output.id, format, clip };
    await handOver(close, async () => {
      const { fileCount, traceCount, notes } = await app.ask('merge', request);
      const done = `Wrote ${counted(traceCount, 'trace')} from ${counted(fileCount, 'file')} to ${output.name}.`;
      messages.tell([done, ...notes].join(' '));
    });
  }
</script>

<Dialog
  title="Merge files"
  {close}
  {action}
  width={680}
  submit={{ label: 'Merge…', run: start, disabled: files.length === 0 }}
>
  <FileList bind:files {contents} {action} height={220} />
  <div class="row">
    <p class="muted fill">The traces follow one another in this order, under the first file's headers.</p>
    <button
      type="button"
      disabled={files.length < 2}
      onclick={() => (files = [...files].sort((a, b) => byName.compare(a.name, b.name)))}
    >
      Sort by name
    </button>
  </div>
  <label>
    Sample format
    <select aria-label="Sample format" bind:value={format}>
      <option value={undefined}>as in the first file</option>
      {#each SAMPLE_FORMATS as { code, label } (code)}<option value={code}>{code}, {label}</option>{/each}
    </select>
  </label>
  <label><input type="checkbox" bind:checked={clip} />Clip samples that do not fit that format</label>
  {#if unsaved.length > 0}
    <p class="warning">Unsaved edits are included: {unsaved.map(({ file }) => file.name).join(', ')}.</p>
  {/if}
</Dialog>
