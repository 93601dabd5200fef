<script lang="ts">
  import { untrack } from 'svelte';
  import uPlot from 'uplot';
  import { app } from '../state/app.svelte';
  import type { PlotOptions } from './plots';

  interface Props {
    label: string;
    /** The plot is made anew when anything that this reads changes. */
    options: () => PlotOptions;
    data: uPlot.AlignedData;
  }

  const { label, options, data }: Props = $props();
  let width = $state(0);
  let height = $state(0);

  function attach(target: HTMLElement) {
    void app.dark;
    const made = options();
    const plot = untrack(
      () => new uPlot({ legend: { show: false }, pxAlign: false, ...made, width, height }, data, target),
    );
    $effect(() => plot.setSize({ width, height }));
    $effect(() => plot.setData(data));
    return () => plot.destroy();
  }
</script>

<div class="fill frame" bind:clientWidth={width} bind:clientHeight={height} role="img" aria-label={label}>
  {#if width > 0}<div class="plot" {@attach attach}></div>{/if}
</div>

<style>
  .frame {
    overflow: hidden;
  }
  .plot {
    position: absolute;
  }
  .plot :global(.u-select) {
    background: color-mix(in srgb, var(--accent) 20%, transparent);
  }
</style>
