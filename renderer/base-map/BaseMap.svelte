<script lang="ts">
  import MapPanel from '../map/MapPanel.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: { tab: Tab } = $props();
</script>

<MapPanel {tab} />
