<script lang="ts">
  import type { Handle, Request } from '../../shared/protocol/protocol';
  import { confirmScan } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { choose } from '../files/files';
  import Dialog from '../widgets/Dialog.svelte';
  import FieldSelect from '../widgets/FieldSelect.svelte';
  import PlacingPreview from './PlacingPreview.svelte';

  const { tab, chosen, close }: DialogProps & { tab: Tab; chosen: Handle[] } = $props();
  const action = new Action();
  let sources = $derived(chosen);
  let on = $state.raw<string[]>([]);
  let line = $state('');
  let columns = $state('');
  let divisor = $state<Request<'readNavigation'>['divisor']>();
  const read = new Resource(
    () => ({ file: tab.id, sources: sources.map(({ id }) => id), on, line: line || undefined, columns, divisor }),
    (request) => app.ask('readNavigation', request),
  );
  const keys = $derived(on.length > 0 ? on : (read.value?.on ?? ['']));
  // The messages are written for the command line.
  const error = $derived(
    read.error?.message
      .replace(/with --(line|on)\./, 'above.')
      .replace('Give --divisor 1 or 10', 'Choose the divisor above'),
  );

  /** Enter in a box reads the navigation again, and does not apply what was read before. */
  function takeOnEnter(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    event.currentTarget.blur();
  }

  async function addFiles() {
    const more = await choose('navigation');
    sources = [...sources, ...more.filter(({ id }) => !sources.some((old) => old.id === id))];
  }

  async function apply() {
    await confirmScan(tab, 'The positions show at once. Checking all of them', { reads: 'index' });
    await app.ask('acceptTable', { file: tab.id, force: false });
    close();
  }
</script>

<Dialog
  title="Import navigation"
  {close}
  {action}
  working={read.loading}
  width={760}
  submit={{ label: 'Apply', run: apply, disabled: read.loading || !read.value }}
>
  <div class="row">
    <span class="fill clip">{sources.map(({ name }) => name).join(', ')}</span>
    <button type="button" onclick={() => action.run(addFiles)}>Add files…</button>
  </div>
  <div class="row">
    {#each keys as key, at (at)}
      {@const label = ['Record or shotpoint', 'Channel'][at]}
      <span>{label}</span>
      <FieldSelect
        {label}
        fields={tab.file.fields}
        extra={key ? [] : [['', '…']]}
        value={key}
        onchange={(name) => (on = keys.map((other, own) => (own === at ? name : other)))}
      />
    {/each}
  </div>
  <div class="row">
    <label>
      Line<input
        placeholder="if there are several"
        onchange={({ currentTarget }) => (line = currentTarget.value.trim())}
        onkeydown={takeOnEnter}
      />
    </label>
    <label title="For columns that are not where the standard has them">
      Columns<input
        placeholder="X.record=5-12"
        onchange={({ currentTarget }) => (columns = currentTarget.value)}
        onkeydown={takeOnEnter}
      />
    </label>
    <label>
      SEG-P1 divisor
      <select bind:value={divisor}>
        <option value={undefined}>by the latitudes</option>
        {#each [1, 10, 100, 1000] as value (value)}<option {value}>{value}</option>{/each}
      </select>
    </label>
  </div>
  {#each read.value?.report ?? [] as sentence (sentence)}<p>{sentence}</p>{/each}
  <PlacingPreview edit={{ kind: 'navigation' }} preview={read.value?.preview} {error} />
</Dialog>
