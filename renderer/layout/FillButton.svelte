<script lang="ts">
  import { Maximize2, Minimize2 } from '@lucide/svelte';
  import { COMMANDS } from '../../shared/protocol/commands';
  import { panes, type PanelName } from './panes.svelte';

  const { name, what }: { name: PanelName; what: string } = $props();
  const fills = $derived(panes.filling === name);
  const label = $derived(fills ? 'Back to all panes' : `Fill the window with ${what}`);
</script>

<button
  class="quiet"
  aria-label={label}
  title="{label} ({COMMANDS.fillWindow.keys})"
  onclick={() => (panes.filling = fills ? undefined : name)}
>
  {#if fills}<Minimize2 />{:else}<Maximize2 />{/if}
</button>
