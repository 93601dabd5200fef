<script lang="ts">
  import { fileHeadersOf } from '../files/file-headers';
  import CommandButton from '../shell/CommandButton.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: { tab: Tab } = $props();
  const headers = fileHeadersOf(() => tab);
</script>

<div class="stack padded">
  {#each headers.value?.text ?? [] as { title, lines }, at (title)}
    {#if at > 0}
      <h3>{title}</h3>
    {:else}
      <div class="row"><CommandButton command="editText" text={tab.file.writable ? 'Edit…' : 'Find or save…'} /></div>
    {/if}
    <pre>{lines.join('\n')}</pre>
  {:else}
    {#if headers.value}<p class="muted">A Seismic Unix file has no text header.</p>{/if}
  {/each}
</div>

<style>
  .stack {
    container-type: inline-size;
  }
  /* Eighty characters of a fixed-width font are just over 48 em wide. */
  pre {
    font-size: clamp(9px, 100cqw / 48.5, 14px);
    line-height: 1.3;
  }
</style>
