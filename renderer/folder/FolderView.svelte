<script lang="ts">
  import { untrack } from 'svelte';
  import Split from '../layout/Split.svelte';
  import { app } from '../state/app.svelte';
  import Problem from '../widgets/Problem.svelte';
  import type { FolderTab } from './folder-tab.svelte';
  import FolderBar from './FolderBar.svelte';
  import FolderMap from './FolderMap.svelte';
  import FolderSummary from './FolderSummary.svelte';
  import FolderTable from './FolderTable.svelte';

  const { folder }: { folder: FolderTab } = $props();

  // Files may have changed while another tab was in front, or the connection was down.
  $effect(() => {
    if (app.link === 'open') untrack(() => void folder.read());
  });
</script>

<div class="pane" data-folder>
  <h1>{folder.handle.name}</h1>
  <FolderBar {folder} />
  {#if folder.problem}<div class="bar"><Problem text={folder.problem} /></div>{/if}
  <div class="fill">
    <Split
      at="right"
      label="Width of the map"
      size={folder.mapSize}
      leastPx={230}
      onresize={(size) => (folder.mapSize = size)}
    >
      {#snippet pane()}<FolderMap {folder} />{/snippet}
      <div class="pane">
        <FolderTable {folder} />
        <FolderSummary {folder} />
      </div>
    </Split>
  </div>
</div>

<style>
  /* For screen readers: the tab already shows the name. */
  h1 {
    position: absolute;
    clip-path: inset(50%);
  }
</style>
