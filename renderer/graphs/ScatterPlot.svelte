<script lang="ts">
  import { untrack } from 'svelte';
  import type uPlot from 'uplot';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Plot from '../widgets/Plot.svelte';
  import type { Layer } from './scatter';
  import { scatterOptions } from './scatter-plot';

  interface Props {
    tab: Tab;
    label: string;
    x: string;
    y: string;
    layers: readonly Layer[];
  }

  const { tab, label, x, y, layers }: Props = $props();
  const labels = $derived(`${x}\n${y}`);
  // The points are drawn by a hook. New data only tells uPlot to draw again.
  const data = $derived<uPlot.AlignedData>([
    [0, 1],
    [0, layers.length],
  ]);

  const options = () =>
    scatterOptions({
      labels: labels.split('\n') as [string, string],
      layers: () => untrack(() => layers),
      pick: (traceIndex) => void messages.attempt(() => tab.navigator.goToTrace(traceIndex)),
    });
</script>

<Plot {label} {options} {data} />
