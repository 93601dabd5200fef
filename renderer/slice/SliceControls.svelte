<script lang="ts">
  import { ChevronLeft, ChevronRight } from '@lucide/svelte';
  import { parseValue } from '../../shared/expression/numbers';
  import { onAxis } from '../../shared/format/axis';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: { tab: Tab } = $props();
  const { slicer } = $derived(tab);
  let typed = $derived(String(onAxis(slicer.timeMs, slicer.axis)));
  let timeBox = $state<HTMLInputElement>();

  function goToTime(event: SubmitEvent) {
    event.preventDefault();
    const wanted = Number(parseValue(typed.trim()) ?? NaN);
    if (Number.isNaN(wanted)) return messages.add({ kind: 'error', text: `"${typed}" is not a number.` });
    // Otherwise the keys that step would be typed into the box.
    timeBox?.blur();
    const { unit, perMs } = slicer.axis;
    slicer.goTo(wanted / perMs);
    const found = onAxis(slicer.timeMs, slicer.axis);
    typed = String(found);
    if (found !== wanted) messages.tell(`No sample is at ${wanted} ${unit}. The nearest is at ${found} ${unit}.`);
  }
</script>

{#if slicer.active}
  <div class="row" role="group" aria-label="Slices">
    <form onsubmit={goToTime}>
      <button
        type="button"
        class="quiet"
        aria-label="Previous slice"
        title="Previous slice (,)"
        onclick={() => slicer.step(-1)}
      >
        <ChevronLeft />
      </button>
      <input class="number" aria-label="Slice time" bind:this={timeBox} bind:value={typed} />
      <button type="button" class="quiet" aria-label="Next slice" title="Next slice (.)" onclick={() => slicer.step(1)}>
        <ChevronRight />
      </button>
    </form>
    <span class="muted">{slicer.axis.unit}</span>
    {#if slicer.shown?.bins.assumed}
      <span
        class="warning"
        title="The bins were found by the file's order, so a trace that is out of place may be missed."
      >
        found by search
      </span>
    {/if}
  </div>
{/if}

<style>
  .row {
    column-gap: 4px;
  }
  form {
    display: flex;
  }
  .number {
    width: 70px;
  }
</style>
