<script lang="ts">
  import { untrack } from 'svelte';
  import { TRACE_FIELDS } from '../../shared/format/trace-fields';
  import type { Handle, Request } from '../../shared/protocol/protocol';
  import { counted } from '../../shared/wording';
  import { confirmCost, confirmScan } from '../scans/consent';
  import { exportWork } from '../scans/work';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { choose, stemOf } from '../files/files';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { columnsOf } from '../table/columns';
  import Dialog from '../widgets/Dialog.svelte';
  import FieldChooser from '../widgets/FieldChooser.svelte';
  import FieldSelect from '../widgets/FieldSelect.svelte';
  import { definitionNotes } from './definition-notes';
  import FieldLists from './FieldLists.svelte';
  import { contentsOf } from '../files/batch-contents';
  import FileList from '../files/FileList.svelte';
  import { handOver } from '../files/hand-over';
  import { Scope } from '../navigation/scope.svelte';
  import ScopeChooser from '../navigation/ScopeChooser.svelte';

  interface Props extends DialogProps {
    tab: Tab | undefined;
    batch: boolean;
    /** What a batch's list starts with, in place of the open files. */
    files?: readonly Handle[];
  }

  const SHOWN_FAILURES = 5;
  /** One file's columns say nothing of what the others hold. */
  const GEOMETRY = 'fldr tracf cdp offset scalco sx sy gx gy cdpx cdpy iline xline'.split(' ');
  const { tab, batch, files: given, close }: Props = $props();
  const available = $derived(tab?.file.fields ?? TRACE_FIELDS);
  const scope = new Scope(untrack(() => (batch ? undefined : tab)));
  const action = new Action();
  let files = $state.raw<Handle[]>(
    untrack(() => [...(given ?? (batch ? app.tabs : tab ? [tab] : []).map(({ file }) => file))]),
  );
  let fields = $state.raw(untrack(() => (tab ? tab.known([...columnsOf(tab), ...(batch ? GEOMETRY : [])]) : GEOMETRY)));
  let form = $state<Request<'exportHeaders'>['form']>(untrack(() => (batch ? 'together' : 'single')));
  let delimiter = $state<Request<'exportHeaders'>['delimiter']>(',');
  let every = $state<number | null>(1);
  let firstOf = $state('');
  let scaled = $state(app.preferences.scaled);
  const contents = contentsOf(() => (batch ? files : []));
  const definitions = $derived(batch ? (tab?.file.definitions ?? []) : []);
  const notes = $derived(definitionNotes(definitions, contents.value?.defining ?? [], available));

  const unsaved = $derived((batch ? app.tabs : tab ? [tab] : []).filter(({ file }) => file.pending.length > 0));

  async function start() {
    const selection = { ...scope.checked(), every: every ?? 1, firstOf: firstOf || undefined, scaled };
    const ids = files.map(({ id }) => id);
    if (tab && !batch) await confirmScan(tab, 'Exporting', exportWork(tab.file, selection));
    else await confirmCost(app, 'Exporting', await app.ask('costOfFiles', { files: ids, headersOnly: true }));
    const [output] = await (form === 'apart'
      ? choose('saveFolder')
      : choose('saveTable', `${batch ? 'headers' : stemOf(files[0].name)}.csv`));
    if (!output) return;
    const request = { files: ids, output: output.id, form, fields, definitions, delimiter, selection };
    const ofFiles = batch;
    await handOver(close, async () => {
      const { files: done, rows, skipped } = await app.ask('exportHeaders', request);
      if (done > 0)
        messages.tell(
          `Exported ${counted(rows, 'row')}${ofFiles ? ` from ${counted(done, 'file')}` : ''} to ${output.name}.`,
        );
      if (skipped.length > 0)
        messages.add({
          kind: 'error',
          text: `Left out ${counted(skipped.length, 'file')}. ${skipped.slice(0, SHOWN_FAILURES).join(' ')}`,
        });
    });
  }
</script>

<Dialog
  title={batch ? 'Batch export' : 'Export headers'}
  {close}
  {action}
  width={batch ? 1040 : 640}
  submit={{ label: 'Export…', run: start, disabled: files.length === 0 || fields.length === 0 }}
>
  <div class:beside={batch}>
    {#if batch}
      <div class="stack">
        <FileList bind:files {contents} {action} height={340} />
        {#if tab && definitions.length > 0}<p class="muted">
            The custom fields of {tab.file.name} apply to every file: {definitions.map(({ name }) => name).join(', ')}.
          </p>{/if}
        {#each notes as note (note)}<p class="warning">{note}</p>{/each}
      </div>
    {/if}
    <div class="stack">
      <FieldChooser fields={available} chosen={fields} onchange={(chosen) => (fields = chosen)} />
      <p class="muted">Columns: {[...(form === 'together' ? ['file'] : []), 'trace', ...fields].join(', ')}</p>
      <FieldLists bind:fields />
      {#if unsaved.length > 0}<p class="warning">
          Unsaved edits are included: {unsaved.map(({ file }) => file.name).join(', ')}.
        </p>{/if}
      <ScopeChooser {scope} fields={available} />
      <div class="row">
        <label>Every Nth trace<input type="number" min="1" bind:value={every} /></label>
        <span>First trace of each</span>
        <FieldSelect
          label="First trace of each"
          fields={available}
          extra={[['', 'off']]}
          value={firstOf}
          onchange={(name) => (firstOf = name)}
        />
        <label>
          Delimiter
          <select bind:value={delimiter}>
            <option value=",">comma</option><option value=";">semicolon</option><option value="&#9;">tab</option><option
              value=" "
            >
              space
            </option>
          </select>
        </label>
      </div>
      <div class="row">
        <label><input type="checkbox" bind:checked={scaled} />Real-world values, through the scalars</label>
        {#if batch}
          <select class="push" aria-label="Tables" bind:value={form}>
            <option value="together">One table for all files</option><option value="apart">
              A table for each file
            </option>
          </select>
        {/if}
      </div>
    </div>
  </div>
</Dialog>

<style>
  .beside {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: calc(2 * var(--gap));
  }
</style>
