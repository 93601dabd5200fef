<script lang="ts">
  import { Minus, Plus, Scan } from '@lucide/svelte';
  import FillButton from '../layout/FillButton.svelte';
  import FieldSelect from '../widgets/FieldSelect.svelte';
  import { FOLD } from './choices.svelte';
  import { zoomBy } from './gestures';
  import type { MapView } from './map-view.svelte';

  const { map }: { map: MapView } = $props();
  const { choices, tab } = $derived(map);
</script>

<div class="bar">
  <FieldSelect
    label="Colour the map by"
    fields={tab.fields.all}
    value={choices.colourBy === FOLD || tab.fields.find(choices.colourBy) ? choices.colourBy : ''}
    extra={[
      ['', 'No colour'],
      [FOLD, 'Fold'],
    ]}
    onchange={(name) => (choices.colourBy = name)}
  />
  <button class="quiet push" aria-label="Enlarge the map" title="Zoom in (+)" onclick={() => zoomBy(map, 1)}>
    <Plus />
  </button>
  <button class="quiet" aria-label="Reduce the map" title="Zoom out (-)" onclick={() => zoomBy(map, -1)}>
    <Minus />
  </button>
  <button class="quiet" aria-label="Whole survey" title="Whole survey (0)" onclick={() => map.look(undefined)}>
    <Scan />
  </button>
  <FillButton name="map" what="the map" />
</div>

<style>
  .bar {
    display: flex;
    padding-block: 2px;
  }
  .bar > :global(select) {
    min-width: 0;
    max-width: 180px;
  }
</style>
