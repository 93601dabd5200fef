<script lang="ts">
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: { tab: Tab } = $props();
  const header = new Resource(
    () =>
      tab.navigator.count > 0 ? { file: tab.id, trace: tab.navigator.traceIndex, version: tab.version } : undefined,
    ({ file, trace }) => app.ask('headerBytes', { file, trace }),
  );
</script>

<p class="padded">{Array.from(header.value ?? [], (byte) => byte.toString(16).padStart(2, '0')).join(' ')}</p>
