<script lang="ts">
  import { untrack } from 'svelte';
  import HeaderGraph from '../display/HeaderGraph.svelte';
  import Seismic from '../display/Seismic.svelte';
  import { followPlace } from '../files/places.svelte';
  import { showPictureMenu } from '../shell/context-menus';
  import SliceView from '../slice/SliceView.svelte';
  import { followCrossing } from '../survey/crossing.svelte';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: { tab: Tab } = $props();
  const paired = $derived(app.shown?.length === 2);
  const touch = () => paired && app.touch(tab);

  const own = untrack(() => tab);
  const crossing = followCrossing(own);

  own.survey.run();
  followPlace(own);
</script>

<div
  class="pane fill"
  class:paired
  class:steered={paired && app.active === tab}
  data-picture
  role="presentation"
  oncontextmenu={(event) => showPictureMenu(event, tab)}
  onpointerdowncapture={touch}
  onwheelcapture={touch}
  onfocusincapture={touch}
>
  {#if tab.slicer.active}<SliceView {tab} crossing={crossing()} />{:else}{#if app.preferences.showGraph}<HeaderGraph
        {tab}
      />{/if}
    <Seismic {tab} />{/if}
</div>

<style>
  .paired {
    border-top: 2px solid transparent;
  }
  .paired:last-child {
    border-left: 1px solid var(--line);
  }
  .steered {
    border-top-color: var(--accent);
  }
</style>
