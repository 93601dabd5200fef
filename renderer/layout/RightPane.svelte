<script lang="ts">
  import BaseMap from '../base-map/BaseMap.svelte';
  import Inspector from '../inspector/Inspector.svelte';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Panel from './Panel.svelte';
  import Split from './Split.svelte';

  const { tab }: { tab: Tab } = $props();
</script>

<Split
  at="top"
  label="Height of the map"
  size={app.preferences.mapPane}
  onresize={(mapPane) => app.prefer({ mapPane })}
>
  {#snippet pane()}
    <Panel name="map">
      <section class="fill" aria-label="Map">
        {#each [tab] as own (own)}<BaseMap tab={own} />{/each}
      </section>
    </Panel>
  {/snippet}
  <Panel name="trace">
    {#each [tab] as own (own)}<Inspector tab={own} />{/each}
  </Panel>
</Split>
