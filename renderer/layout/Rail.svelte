<script lang="ts">
  import { Binary, Columns2, History, Info, PanelBottom, PanelRight, Text, TriangleAlert } from '@lucide/svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import FillButton from './FillButton.svelte';

  const { tab }: { tab: Tab } = $props();
  const { side, showRight, showBottom } = $derived(app.preferences);
  const warned = $derived(tab.file.warnings.length > 0);
</script>

<nav aria-label="Panes">
  <span class:warning={warned}>
    <CommandButton command="summary" icon={warned ? TriangleAlert : Info} pressed={side === 'summary'} />
  </span>
  <CommandButton command="text" icon={Text} pressed={side === 'text'} />
  <CommandButton command="binary" icon={Binary} pressed={side === 'binary'} />
  <CommandButton command="history" icon={History} pressed={side === 'history'} />
  <span class="fill"></span>
  <FillButton name="picture" what="the picture" />
  <CommandButton command="sideBySide" icon={Columns2} pressed={app.shown?.length === 2} />
  <CommandButton command="toggleRight" icon={PanelRight} pressed={showRight} />
  <CommandButton command="toggleBottom" icon={PanelBottom} pressed={showBottom} />
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 4px;
    padding: 4px 1px;
    border-right: 1px solid var(--line);
    background: var(--chrome);
    --control: 26px;
  }
  span {
    display: flex;
  }
</style>
