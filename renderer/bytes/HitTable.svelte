<script lang="ts">
  import { byteLabel, type Field } from '../../shared/format/field';
  import { CHANGE, type HeaderBytes } from '../../shared/protocol/bytes';
  import { formatCount } from '../../shared/wording';
  import FieldNames from './FieldNames.svelte';
  import { scaleText, type Hit } from './find-value';
  import { markAt, typeName, valueText, type Place } from './readings';

  interface Props {
    header: HeaderBytes;
    fields: readonly Field[];
    hits: readonly Hit[];
    make: (place: Place) => void;
  }

  const MOST_SHOWN = 100;
  const CHANGE_WORDS: Record<number, string> = {
    [CHANGE.none]: 'none seen',
    [CHANGE.acrossFile]: 'across the file',
    [CHANGE.betweenNeighbours]: 'trace to trace',
  };
  const { header, fields, hits, make }: Props = $props();
</script>

<table aria-label="Matches">
  <thead>
    <tr>
      <th>Bytes</th><th>Type</th><th class="number">Stored</th><th>Scale</th><th>Changes</th><th class="wide">
        Field there
      </th><td></td>
    </tr>
  </thead>
  <tbody>
    {#each hits.slice(0, MOST_SHOWN) as hit (`${hit.byte} ${hit.type}`)}
      {@const bytes = byteLabel({ ...hit, name: '' })}
      <tr>
        <th scope="row">{bytes}</th>
        <td>{typeName(hit.type)}</td>
        <td class="number" class:edited={markAt(header.edited, hit) > 0}>{valueText(hit.stored, hit.type)}</td>
        <td>{scaleText(hit)}</td>
        <td>{CHANGE_WORDS[markAt(header.changes, hit)]}</td>
        <td class="wide clip"><FieldNames {fields} byte={hit.byte} /></td>
        <td>
          <button
            type="button"
            class="link"
            aria-label="Make a field of bytes {bytes} as {typeName(hit.type)}"
            onclick={() => make(hit)}
          >
            Make a field
          </button>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
{#if hits.length > MOST_SHOWN}<p class="padded muted">
    {formatCount(hits.length - MOST_SHOWN)} less likely matches are not shown.
  </p>{/if}

<style>
  th,
  td {
    white-space: nowrap;
  }
  thead td {
    position: sticky;
    top: 0;
    background: var(--chrome);
  }
  tbody tr:hover {
    background: var(--hover);
  }
  .wide {
    width: 100%;
    max-width: 0;
  }
</style>
