<script lang="ts">
  import { describeOutcome, summariseOutcomes, type FileOutcome } from '../../shared/protocol/batch-edit';
  import { counted } from '../../shared/wording';
  import Changes from '../editing/Changes.svelte';
  import Scroller from '../widgets/Scroller.svelte';

  const SHOWN_FILES = 500;
  const { outcomes }: { outcomes: FileOutcome[] } = $props();
  const isBad = ({ state }: FileOutcome) => state === 'refused' || state === 'failed';
  const shown = $derived([...outcomes.filter(isBad), ...outcomes.filter((one) => !isBad(one))].slice(0, SHOWN_FILES));
</script>

<Scroller label="Files" height={220}>
  <table>
    <tbody>
      {#each shown as outcome (outcome.path)}
        <tr>
          <th scope="row" title={outcome.path}>{outcome.path.split(/[\\/]/).at(-1)}</th>
          <td>
            <div class:error={isBad(outcome)}>{describeOutcome(outcome)}</div>
            {#each outcome.notes ?? [] as note, at (at)}<div class="muted">{note}</div>{/each}
            {#if outcome.changes}<Changes changes={outcome.changes.slice(0, 6)} realWorld />{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if outcomes.length > shown.length}
    <p class="padded muted">And {counted(outcomes.length - shown.length, 'more file')}.</p>
  {/if}
</Scroller>
<p role="status" class:error={outcomes.some(isBad)}>{summariseOutcomes(outcomes)}</p>

<style>
  tr > * {
    position: static;
    vertical-align: top;
  }
  td {
    width: 100%;
    white-space: normal;
  }
</style>
