<script lang="ts">
  import BytesPanel from '../bytes/BytesPanel.svelte';
  import CheckPanel from '../check/CheckPanel.svelte';
  import GraphsPanel from '../graphs/GraphsPanel.svelte';
  import SpectrumPanel from '../graphs/SpectrumPanel.svelte';
  import TraceControls from '../navigation/TraceControls.svelte';
  import { LOWER_PANELS, type Tab } from '../state/tab.svelte';
  import HeaderTable from '../table/HeaderTable.svelte';
  import FillButton from './FillButton.svelte';

  const { tab }: { tab: Tab } = $props();
  const PANELS = {
    Headers: HeaderTable,
    Bytes: BytesPanel,
    Graphs: GraphsPanel,
    Spectrum: SpectrumPanel,
    Check: CheckPanel,
  };
  const Shown = $derived(PANELS[tab.panel]);
</script>

<div class="bar row">
  <div class="row" role="group" aria-label="Panels">
    {#each LOWER_PANELS as name (name)}
      <button class="quiet" aria-pressed={tab.panel === name} onclick={() => (tab.panel = name)}>{name}</button>
    {/each}
  </div>
  <TraceControls {tab} />
  <FillButton name="lower" what="this panel" />
</div>
<section class="fill" aria-label={tab.panel}><Shown {tab} /></section>

<style>
  .bar {
    background: var(--chrome);
  }
  [role='group'] {
    gap: 2px;
  }
</style>
