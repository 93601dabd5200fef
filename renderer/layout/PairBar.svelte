<script lang="ts">
  import { X } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import { choose, openFiles } from '../files/files';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { leadZoom } from './linked-zoom.svelte';
  import { showBeside } from './side-by-side';

  const { pair }: { pair: Tab[] } = $props();
  const [left, right] = untrack(() => pair);
  let linked = $state(true);

  leadZoom(left, right, () => linked && app.active === left);
  leadZoom(right, left, () => linked && app.active === right);

  async function show(select: HTMLSelectElement) {
    const chosen = select.value;
    select.value = right.id;
    const [file] = chosen
      ? [{ id: chosen }]
      : await choose('seismic').then(async (files) => (await openFiles(files), files));
    if (file) showBeside(left, file.id);
  }
</script>

<div class="bar row" role="group" aria-label="Side by side">
  <span class="fill clip muted">The controls are for the picture last clicked.</span>
  <label>
    On the right
    <select value={right.id} onchange={({ currentTarget }) => messages.attempt(() => show(currentTarget))}>
      {#each app.tabs as { id, file } (id)}
        <option value={id}>{file.name}{id === left.id ? ', a second view' : ''}</option>
      {/each}
      <option value="">Another file…</option>
    </select>
  </label>
  <label><input type="checkbox" bind:checked={linked} />Link zoom</label>
  <button class="quiet" aria-label="Show one picture" title="Show one picture" onclick={() => app.setPair(undefined)}>
    <X />
  </button>
</div>

<style>
  .row {
    flex-wrap: nowrap;
  }
  select {
    max-width: 180px;
  }
</style>
