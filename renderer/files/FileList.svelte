<script lang="ts">
  import { X } from '@lucide/svelte';
  import type { Handle } from '../../shared/protocol/protocol';
  import type { Action } from '../state/action.svelte';
  import { choose } from './files';
  import Scroller from '../widgets/Scroller.svelte';

  let { files = $bindable(), action }: { files: Handle[]; action: Action } = $props();

  function add(purpose: 'seismic' | 'folder') {
    void action.run(async () => {
      const chosen = await choose(purpose);
      files = [...files, ...chosen.filter(({ path }) => !files.some((file) => file.path === path))];
    });
  }
</script>

<div class="list">
  <Scroller label="Files" height={84}>
    {#each files as file (file.id)}
      <div class="entry">
        <span class="fill clip" title={file.path}>{file.name} <span class="muted">{file.path}</span></span>
        <button
          type="button"
          class="quiet"
          aria-label="Remove {file.name}"
          onclick={() => (files = files.filter((other) => other !== file))}
        >
          <X />
        </button>
      </div>
    {:else}
      <p class="padded muted">Add files, or a folder of them.</p>
    {/each}
  </Scroller>
  <div class="stack">
    <button type="button" onclick={() => add('seismic')}>Add files…</button>
    <button type="button" onclick={() => add('folder')}>Add a folder…</button>
  </div>
</div>

<style>
  .list {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--gap);
  }
  .entry {
    display: flex;
    align-items: center;
    padding-left: 6px;
  }
</style>
