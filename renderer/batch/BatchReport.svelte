<script lang="ts">
  import type { BatchRun } from './batch-run.svelte';
  import Outcomes from './Outcomes.svelte';

  const { run }: { run: BatchRun } = $props();
</script>

{#if run.outcomes}<Outcomes outcomes={run.outcomes} />{/if}
{#if run.again || run.outcomes?.some(({ state }) => state === 'already')}
  <label><input type="checkbox" bind:checked={run.again} />Apply it again to the files that have it</label>
{/if}
{#if run.force || run.outcomes?.some(({ forceable }) => forceable)}
  <label><input type="checkbox" bind:checked={run.force} />Go ahead, though it concerns the files' layout</label>
{/if}
<p class="muted">The files are written at once, not left unsaved. The folder's Undo takes the edit back.</p>
