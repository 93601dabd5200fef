<script lang="ts">
  import { UserError } from '../../shared/errors';
  import { meaningOf } from '../../shared/format/codes';
  import { byteLabel } from '../../shared/format/field';
  import { BINARY_FIELD_SET } from '../../shared/format/field-set';
  import { parseValue } from '../../shared/expression/numbers';
  import { Action } from '../state/action.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { edit } from './editing';
  import { fileHeadersOf } from '../files/file-headers';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';

  const { tab, close }: DialogProps & { tab: Tab } = $props();
  const headers = fileHeadersOf(() => tab);
  const action = new Action();
  const typed = $state<Record<string, string>>({});
  const entries = $derived(headers.value?.binary ?? []);
  const changed = $derived(entries.filter(({ name, value }) => (typed[name]?.trim() || value) !== value));

  async function apply() {
    const assignments = changed.map(({ name }) => {
      const value = parseValue(typed[name].trim());
      if (value === undefined) throw new UserError(`"${typed[name]}" is not a number for ${name}.`);
      return `bin.${name} = ${value}`;
    });
    await edit(tab, { edit: { kind: 'set', assignments }, label: assignments.join(', '), scaled: false });
    close();
  }
</script>

<Dialog
  title="Binary header"
  {close}
  {action}
  width={720}
  submit={{ label: 'Apply', run: apply, disabled: changed.length === 0 }}
>
  {#if headers.value && entries.length === 0}<p>A Seismic Unix file has no binary header.</p>{/if}
  <p class="muted">The picture and the summary follow a new interval, count or format once it is saved.</p>
  <table>
    <tbody>
      {#each entries as entry (entry.name)}
        {@const field = BINARY_FIELD_SET.get(entry.name)}
        {@const value = typed[field.name] ?? entry.value}
        <tr>
          <th scope="row">{field.name}</th>
          <td class="muted bytes">{byteLabel(field)}</td>
          <td>{field.label}</td>
          <td>
            <input
              class="number"
              class:edited={entry.edited || changed.includes(entry)}
              size="12"
              aria-label={field.name}
              {value}
              oninput={({ currentTarget }) => (typed[field.name] = currentTarget.value)}
            />
          </td>
          <td class="muted">{meaningOf(field.codes, Number(value))}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</Dialog>

<style>
  .bytes {
    white-space: nowrap;
  }
</style>
