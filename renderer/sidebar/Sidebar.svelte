<script lang="ts">
  import { X } from '@lucide/svelte';
  import { COMMANDS } from '../../shared/protocol/commands';
  import FillButton from '../layout/FillButton.svelte';
  import { panes } from '../layout/panes.svelte';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import BinaryHeader from './BinaryHeader.svelte';
  import History from './History.svelte';
  import Summary from './Summary.svelte';
  import TextHeader from './TextHeader.svelte';

  const { tab }: { tab: Tab } = $props();
  const SECTIONS = { summary: Summary, text: TextHeader, binary: BinaryHeader, history: History };
  const side = $derived(app.preferences.side ?? 'summary');
  const Section = $derived(SECTIONS[side]);
</script>

<aside class="pane" aria-label="File">
  <div class="bar">
    <h2 class="fill">{COMMANDS[side].label}</h2>
    <FillButton name="side" what="this pane" />
    <button class="quiet" aria-label="Fold away" title="Fold away" onclick={() => panes.unfill({ side: null })}>
      <X />
    </button>
  </div>
  <Scroller label={COMMANDS[side].label}><Section {tab} /></Scroller>
</aside>

<style>
  .bar {
    display: flex;
    align-items: center;
    padding-right: 3px;
    background: var(--chrome);
  }
</style>
