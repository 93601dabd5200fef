<script lang="ts">
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { buildIndex, indexOffer } from './indexing';

  const { tab }: { tab: Tab } = $props();
  const offer = $derived(app.jobs.some(({ scans }) => scans === tab.id) ? undefined : indexOffer(tab));
</script>

{#if offer}
  <button
    type="button"
    title="Reads the file once, in the background. It can be cancelled."
    onclick={() => messages.attempt(() => buildIndex(tab))}
  >
    {offer}
  </button>
{/if}
