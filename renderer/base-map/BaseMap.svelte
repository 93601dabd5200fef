<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../shared/wording';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { MapView } from './map-view.svelte';
  import MapCanvas from './MapCanvas.svelte';
  import MapControls from './MapControls.svelte';
  import MapNotes from './MapNotes.svelte';

  const { tab }: { tab: Tab } = $props();
  const map = new MapView(untrack(() => tab));
  const reads = Object.values(map.reads) as (typeof map.reads)[keyof typeof map.reads][];
  const error = $derived(reads.find((read) => read.error)?.error);
</script>

<div class="pane" data-base-map aria-busy={reads.some(({ loading }) => loading)}>
  {#if map.whole && !map.extent}
    {@const { of } = map.whole.unplaced}
    <p class="padded muted">
      {#if tab.file.layout.traceCount === 0}
        The file has no traces to map.
      {:else}
        No coordinates or line numbers in {of < tab.file.layout.traceCount
          ? `the ${counted(of, 'trace')} read`
          : 'this file'}. If they are at other bytes, define sx and sy, or cdpx and cdpy, there as custom fields.
      {/if}
    </p>
  {:else}
    <MapControls {map} />
    <MapCanvas {map} />
    <MapNotes {map} />
  {/if}
  {#if error}<div class="padded"><Problem text={error.message} /></div>{/if}
</div>
