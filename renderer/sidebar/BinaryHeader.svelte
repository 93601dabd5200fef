<script lang="ts">
  import { isRevision2Field } from '../../shared/format/binary-fields';
  import { meaningOf } from '../../shared/format/codes';
  import { byteLabel } from '../../shared/format/field';
  import { BINARY_FIELD_SET } from '../../shared/format/field-set';
  import { fileHeadersOf } from '../files/file-headers';
  import CommandButton from '../shell/CommandButton.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: { tab: Tab } = $props();
  const headers = fileHeadersOf(() => tab);
  const binary = $derived(
    (headers.value?.binary ?? [])
      .map((entry) => ({ ...entry, field: BINARY_FIELD_SET.get(entry.name) }))
      .filter(({ field, edited }) => edited || tab.file.layout.revision >= 2 || !isRevision2Field(field)),
  );
</script>

{#if binary.length > 0}
  <div class="padded"><CommandButton command="editBinary" text="Edit…" disabled={!tab.file.writable} /></div>
  <table>
    <tbody>
      {#each binary as { field, value, edited } (field.name)}
        <tr class:edited class:muted={value === '0' && !edited}>
          <th scope="row">{field.label}<small class="muted">{field.name}, {byteLabel(field)}</small></th>
          <td class="number">
            {value}<small class="muted">{value === '0' ? '' : meaningOf(field.codes, Number(value))}</small>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else if headers.value}
  <p class="padded muted">A Seismic Unix file has no binary header.</p>
{/if}

<style>
  table {
    max-width: 640px;
  }
  tr {
    vertical-align: baseline;
  }
  small {
    display: block;
    font-size: 11px;
  }
</style>
