<script lang="ts">
  import type { Tab } from '../state/tab.svelte';
  import CrossPlot from './CrossPlot.svelte';
  import FileGraph from './FileGraph.svelte';

  const { tab }: { tab: Tab } = $props();
  let kind = $state<'file' | 'cross'>('file');
</script>

{#snippet switcher()}
  <select aria-label="Kind of graph" bind:value={kind}>
    <option value="file">Over the whole file</option>
    <option value="cross">Cross-plot</option>
  </select>
{/snippet}

<div class="pane">
  {#if kind === 'file'}<FileGraph {tab} {switcher} />{:else}<CrossPlot {tab} {switcher} />{/if}
</div>
