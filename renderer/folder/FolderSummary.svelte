<script lang="ts">
  import { counted, formatBytes, formatCount } from '../../shared/wording';
  import { asSentence } from '../widgets/sentence';
  import type { FolderTab } from './folder-tab.svelte';

  const { folder }: { folder: FolderTab } = $props();
  const { rows, shown, chosen, reading, outside } = $derived(folder);
  const waiting = $derived(rows.filter(({ stock }) => !stock).length);
  const bytes = $derived((chosen.length > 0 ? chosen : shown).reduce((sum, { stock }) => sum + (stock?.bytes ?? 0), 0));
  const single = $derived(chosen.length === 1 ? chosen[0] : undefined);
  const parts = $derived([
    (shown.length < rows.length ? `${formatCount(shown.length)} of ` : '') + counted(rows.length, 'file'),
    chosen.length > 0 && `${formatCount(chosen.length)} selected`,
    waiting > 0 ? `${formatCount(waiting)} ${reading ? 'still to read' : 'not read'}` : formatBytes(bytes),
  ]);
</script>

<div class="summary">
  {#if single?.stock?.problem}
    <p class={single.stock.unreadable ? 'error' : 'warning'}>{single.cells[0]}: {asSentence(single.stock.problem)}</p>
  {/if}
  {#if outside > 0}
    <p class="warning">Not listed: {counted(outside, 'linked file')} outside the folder that is being served.</p>
  {/if}
  <p class="row">
    <span data-folder-summary>
      {rows.length === 0 && reading ? 'Listing the folder…' : parts.filter(Boolean).join(' · ')}
    </span>
    {#if shown.some(({ stock }) => stock?.survey?.proved === false)}
      <span class="push muted">Surveys, ranges and the map are from probes, not from every header.</span>
    {/if}
  </p>
</div>

<style>
  .summary {
    flex: none;
    max-height: 30%;
    padding: 3px var(--gap);
    overflow: hidden;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
