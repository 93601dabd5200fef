<script lang="ts">
  import { untrack } from 'svelte';
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import BaseMap from '../base-map/BaseMap.svelte';
  import BytesPanel from '../bytes/BytesPanel.svelte';
  import CheckPanel from '../check/CheckPanel.svelte';
  import DisplayControls from '../display/DisplayControls.svelte';
  import HeaderGraph from '../display/HeaderGraph.svelte';
  import Seismic from '../display/Seismic.svelte';
  import GraphsPanel from '../graphs/GraphsPanel.svelte';
  import SpectrumPanel from '../graphs/SpectrumPanel.svelte';
  import Inspector from '../inspector/Inspector.svelte';
  import GatherControls from '../navigation/GatherControls.svelte';
  import TraceControls from '../navigation/TraceControls.svelte';
  import Sidebar from '../sidebar/Sidebar.svelte';
  import SliceControls from '../slice/SliceControls.svelte';
  import SliceView from '../slice/SliceView.svelte';
  import { app } from '../state/app.svelte';
  import { LOWER_PANELS, type Tab } from '../state/tab.svelte';
  import HeaderTable from '../table/HeaderTable.svelte';
  import Banners from './Banners.svelte';

  const { tab }: { tab: Tab } = $props();
  const { leftPane, rightPane, bottomPane } = untrack(() => app.preferences);
  const PANELS = {
    Headers: HeaderTable,
    Bytes: BytesPanel,
    Graphs: GraphsPanel,
    Map: BaseMap,
    Spectrum: SpectrumPanel,
    Check: CheckPanel,
  };
  const Panel = $derived(PANELS[tab.panel]);

  untrack(() => tab).survey.run();
</script>

<div class="pane">
  <h1>{tab.file.name}</h1>
  <div class="bar row"><GatherControls {tab} /><SliceControls {tab} /><DisplayControls {tab} /></div>
  <Banners {tab} />
  <div class="fill">
    <PaneGroup
      direction="horizontal"
      onLayoutChange={(sizes) => app.prefer({ leftPane: sizes[0], rightPane: sizes[2] })}
    >
      <Pane defaultSize={leftPane} maxSize={60}><Sidebar {tab} /></Pane>
      <PaneResizer aria-label="Width of the file pane" />
      <Pane defaultSize={100 - leftPane - rightPane} minSize={20}>
        <PaneGroup direction="vertical" onLayoutChange={(sizes) => app.prefer({ bottomPane: sizes[1] })}>
          <Pane defaultSize={100 - bottomPane} minSize={10}>
            <div class="pane">
              {#if tab.slicer.active}
                <SliceView {tab} />
              {:else}
                {#if app.preferences.showGraph}<HeaderGraph {tab} />{/if}
                <Seismic {tab} />
              {/if}
            </div>
          </Pane>
          <PaneResizer aria-label="Height of the picture" />
          <Pane defaultSize={bottomPane} minSize={4}>
            <div class="pane">
              <div class="bar row panels">
                <div class="row" role="group" aria-label="Panels">
                  {#each LOWER_PANELS as name (name)}
                    <button class="quiet" aria-pressed={tab.panel === name} onclick={() => (tab.panel = name)}>
                      {name}
                    </button>
                  {/each}
                </div>
                <TraceControls {tab} />
              </div>
              <section class="fill" aria-label={tab.panel}><Panel {tab} /></section>
            </div>
          </Pane>
        </PaneGroup>
      </Pane>
      <PaneResizer aria-label="Width of the trace pane" />
      <Pane defaultSize={rightPane} maxSize={60}><Inspector {tab} /></Pane>
    </PaneGroup>
  </div>
</div>

<style>
  /* For screen readers: the tab already shows the name. */
  h1 {
    position: absolute;
    clip-path: inset(50%);
  }
  .panels {
    background: var(--chrome);
  }
  [role='group'] {
    gap: 2px;
  }
</style>
