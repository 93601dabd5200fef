<script lang="ts">
  import type { Change } from '../../shared/protocol/operations';

  const { changes }: { changes: Change[] } = $props();
</script>

<table>
  <thead>
    <tr>
      <th class="number">Trace</th><th>Field</th><th class="number">Stored before</th><th class="number">
        Stored after
      </th>
    </tr>
  </thead>
  <tbody>
    {#each changes as { traceNumber, field, before, after }, at (at)}
      <tr>
        <td class="number">{traceNumber}</td><td>{field}</td><td class="number">{before}</td><td class="number edited">
          {after}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
