<script lang="ts">
  import type { Change } from '../../shared/protocol/operations';

  /** With `realWorld`, the values are shown through their scalars, beside the new stored one. */
  const { changes, realWorld = false }: { changes: Change[]; realWorld?: boolean } = $props();
  const headings = $derived(realWorld ? ['Before', 'After', 'Stored as'] : ['Stored before', 'Stored after']);
</script>

<table>
  <thead>
    <tr>
      <th class="number">Trace</th>
      <th>Field</th>
      {#each headings as heading (heading)}<th class="number">{heading}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each changes as { traceNumber, field, before, after, real }, at (at)}
      {@const [was, is] = realWorld && real ? real : [before, after]}
      <tr>
        <td class="number">{traceNumber}</td>
        <td>{field}</td>
        <td class="number">{was}</td>
        <td class="number edited">{is}</td>
        {#if realWorld}<td class="number muted">{after}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
