<script lang="ts">
  import { formatOnAxis } from '../../shared/format/axis';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: { tab: Tab } = $props();
  // The picture's own values are float32, which not every sample fits.
  const reading = new Resource(
    () => tab.slicer.pointer && { file: tab.id, ...tab.slicer.pointer },
    async ({ file, traceIndex: position, timeMs }) =>
      position < 0 ? undefined : app.ask('sample', { file, view: 0, position, timeMs }),
  );
</script>

{#if reading.input}
  Inline {reading.input.inline} · Crossline {reading.input.crossline} ·
  {#if reading.value}
    {formatOnAxis(reading.value.timeMs, tab.slicer.axis)} · {reading.value.amplitude ?? 'no sample'}
  {:else}
    no trace
  {/if}
{/if}
