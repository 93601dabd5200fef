<script lang="ts">
  import { Plus, Trash2 } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import { FIELD_TYPES } from '../../shared/format/value-types';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { defineFields } from './define-fields';
  import { choose } from './files';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';

  const { tab, close }: DialogProps & { tab: Tab } = $props();
  let rows = $state(untrack(() => tab.file.definitions.map((definition) => ({ ...definition }))));
  const definitions = $derived(rows.map(({ name, byte, type }) => ({ name: name.trim(), byte: byte ?? 0, type })));
  const action = new Action();
  const preview = new Resource(
    () => ({ file: tab.id, definitions }),
    (request) => app.ask('previewFields', request),
  );

  async function apply() {
    await defineFields(tab, definitions);
    close();
  }

  async function load() {
    const [layout] = await choose('layout');
    if (layout) rows = await app.ask('loadLayout', { layout: layout.id });
  }

  async function save() {
    const [output] = await choose('saveLayout', 'fields.json');
    if (output) await app.ask('saveLayout', { output: output.id, definitions });
  }
</script>

<Dialog
  title="Custom fields"
  {close}
  {action}
  width={820}
  submit={{ label: 'Use these fields', run: apply, disabled: preview.error !== undefined }}
>
  <p class="muted">
    A field can start at any byte of the trace header. Giving it a standard name, such as iline, moves that field. To
    find where a value is stored, use the Bytes panel.
  </p>
  {#if rows.length > 0}
    <table>
      <thead>
        <tr>
          <th>Name</th><th>Byte</th><th>Type</th><th class="values">
            Values in traces {[...(preview.value?.traces ?? [])].map((index) => index + 1).join(', ')}
          </th><td></td>
        </tr>
      </thead>
      <tbody>
        {#each rows as row, at (row)}
          <tr>
            <td><input aria-label="Name" size="12" bind:value={row.name} /></td>
            <td>
              <input aria-label="Byte" type="number" min="1" max={tab.file.layout.headerBytes} bind:value={row.byte} />
            </td>
            <td>
              <select aria-label="Type" bind:value={row.type}>
                {#each FIELD_TYPES as type (type)}<option>{type}</option>{/each}
              </select>
            </td>
            <td data-values>{preview.value?.columns[at]?.join(', ')}</td>
            <td>
              <button type="button" class="quiet" aria-label="Remove {row.name}" onclick={() => rows.splice(at, 1)}>
                <Trash2 />
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  <Problem text={preview.error?.message} />
  <div>
    <button type="button" onclick={() => rows.push({ name: `field${rows.length + 1}`, byte: 233, type: 'int32' })}>
      <Plus />Add a field
    </button>
  </div>
  {#snippet buttons()}
    <button type="button" onclick={() => action.run(load)}>Load a set…</button>
    <button type="button" disabled={rows.length === 0 || preview.error !== undefined} onclick={() => action.run(save)}>
      Save this set…
    </button>
  {/snippet}
</Dialog>

<style>
  .values {
    width: 100%;
    white-space: normal;
  }
</style>
