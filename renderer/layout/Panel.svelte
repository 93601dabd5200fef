<script lang="ts">
  import type { Snippet } from 'svelte';
  import { panes, type PanelName } from './panes.svelte';

  const { name, children }: { name: PanelName; children: Snippet } = $props();
</script>

<div
  class="pane panel"
  class:filling={panes.filling === name}
  data-panel={name}
  tabindex="-1"
  inert={panes.filling !== undefined && panes.filling !== name}
>
  {@render children()}
</div>

<style>
  .panel {
    position: relative;
    background: var(--surface);
  }
  /* It stays where it is in the page, so that it keeps its state and the focus. */
  .filling {
    position: absolute;
    inset: 0;
    z-index: 5;
  }
  [inert] {
    visibility: hidden;
  }
</style>
