<script lang="ts">
  import { ChevronDown, RefreshCw } from '@lucide/svelte';
  import { formatCount } from '../../shared/wording';
  import { messages } from '../state/messages.svelte';
  import { showMenuAt } from '../widgets/context-menu';
  import { act, BUTTONS, canAct, EXPORTS, menuOf } from './actions';
  import type { FolderTab } from './folder-tab.svelte';

  const { folder }: { folder: FolderTab } = $props();
</script>

<div class="bar row">
  <input
    id="folder-filter"
    type="search"
    aria-label="Filter the files"
    placeholder="Filter by any column"
    bind:value={() => folder.filter, (filter) => (folder.filter = filter)}
  />
  {#if folder.troubled.length > 0 || folder.onlyProblems}
    <label>
      <input type="checkbox" bind:checked={() => folder.onlyProblems, (only) => (folder.onlyProblems = only)} />
      Only problems ({formatCount(folder.troubled.length)})
    </label>
  {/if}
  <button
    class="quiet"
    aria-label="Read the folder again"
    title="Read the folder again"
    onclick={() => folder.read('all')}
  >
    <RefreshCw />
  </button>
  <div class="row push" role="group" aria-label="With the selected files">
    {#each BUTTONS as action (action)}
      <button disabled={!canAct(folder, action)} onclick={() => messages.attempt(() => act(folder, action))}>
        {action.label}
      </button>
    {/each}
    <button
      aria-haspopup="menu"
      disabled={folder.chosen.length === 0}
      onclick={({ currentTarget }) =>
        showMenuAt(currentTarget.getBoundingClientRect(), 'Export', menuOf(folder, EXPORTS))}
    >
      Export<ChevronDown />
    </button>
  </div>
</div>

<style>
  .bar {
    padding-block: 4px;
  }
  .push {
    gap: 4px;
  }
  #folder-filter {
    width: 220px;
  }
</style>
