<script lang="ts">
  import type { Tab } from '../state/tab.svelte';
  import MapPane from './MapPane.svelte';

  const { tab }: { tab: Tab } = $props();
</script>

{#key tab}<MapPane {tab} />{/key}
