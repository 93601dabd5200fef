<script lang="ts">
  import type { Component } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import DisplayControls from '../display/DisplayControls.svelte';
  import LowerPane from '../layout/LowerPane.svelte';
  import PairBar from '../layout/PairBar.svelte';
  import Panel from '../layout/Panel.svelte';
  import Picture from '../layout/Picture.svelte';
  import Rail from '../layout/Rail.svelte';
  import RightPane from '../layout/RightPane.svelte';
  import Split from '../layout/Split.svelte';
  import GatherControls from '../navigation/GatherControls.svelte';
  import Sidebar from '../sidebar/Sidebar.svelte';
  import SliceControls from '../slice/SliceControls.svelte';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Banners from './Banners.svelte';

  const { tab }: { tab: Tab } = $props();
  const { side, showRight, showBottom, rightPane, bottomPane } = $derived(app.preferences);
  const sideWidth = $derived(side === 'text' ? 'textPane' : 'leftPane');
  const shown = $derived(app.shown ?? []);
  // A small window keeps five rows of the table. In a larger one the picture's half of the window comes first.
  const small = new MediaQuery('max-width: 1400px');
  const tablePx = $derived(small.current ? 184 : 148);
</script>

<!-- A part that belongs to a tab is made anew for another, and keeps its own until it is gone. -->
{#snippet own(Part: Component<{ tab: Tab }>)}
  {#each [tab] as one (one)}<Part tab={one} />{/each}
{/snippet}

<div class="pane">
  <h1>{tab.file.name}</h1>
  <div class="bar row">
    {@render own(GatherControls)}
    {@render own(SliceControls)}
    {@render own(DisplayControls)}
  </div>
  {@render own(Banners)}
  <div class="fill across">
    <Rail {tab} />
    <div class="fill">
      <Split
        at="right"
        label="Width of the trace pane"
        open={showRight}
        size={rightPane}
        leastPx={230}
        onresize={(size) => app.prefer({ rightPane: size })}
      >
        {#snippet pane()}<RightPane {tab} />{/snippet}
        <Split
          at="left"
          label="Width of the file pane"
          open={side !== null}
          size={app.preferences[sideWidth]}
          leastPx={side === 'text' ? 510 : 280}
          onresize={(size) => app.prefer({ [sideWidth]: size })}
        >
          {#snippet pane()}<Panel name="side">{@render own(Sidebar)}</Panel>{/snippet}
          <Split
            at="bottom"
            label="Height of the picture"
            open={showBottom}
            size={bottomPane}
            leastPx={tab.panel === 'Headers' ? tablePx : 250}
            onresize={(size) => app.prefer({ bottomPane: size })}
          >
            {#snippet pane()}<Panel name="lower">{@render own(LowerPane)}</Panel>{/snippet}
            <Panel name="picture">
              {#if shown.length === 2}{#key shown}<PairBar pair={shown} />{/key}{/if}
              <div class="fill across">
                {#each shown as one (one)}<Picture tab={one} />{/each}
              </div>
            </Panel>
          </Split>
        </Split>
      </Split>
    </div>
  </div>
</div>

<style>
  /* For screen readers: the tab already shows the name. */
  h1 {
    position: absolute;
    clip-path: inset(50%);
  }
  .across {
    display: flex;
  }
</style>
