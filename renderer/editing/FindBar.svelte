<script lang="ts">
  import { CaseSensitive, ChevronDown, ChevronUp } from '@lucide/svelte';
  import type { TextSearch } from './text-search.svelte';

  /** Without `replace`, it only finds. */
  const { search, replace }: { search: TextSearch; replace?: (all: boolean) => void } = $props();
  const none = $derived(search.found.length === 0);

  /** Enter in a box would otherwise apply the whole dialog. */
  const onEnter = (act: (event: KeyboardEvent) => void) => (event: KeyboardEvent) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    act(event);
  };
</script>

<div class="row">
  <input
    class="fill"
    type="search"
    aria-label="Find"
    placeholder="Find"
    bind:value={search.wanted}
    onkeydown={onEnter(({ shiftKey }) => search.step(shiftKey ? -1 : 1))}
  />
  <span class="count muted" role="status">
    {search.wanted === '' ? '' : none ? 'Not found' : `${search.ordinal + 1} of ${search.found.length}`}
  </span>
  <button
    type="button"
    class="quiet"
    aria-label="Match case"
    title="Match case"
    aria-pressed={search.matchCase}
    onclick={() => (search.matchCase = !search.matchCase)}
  >
    <CaseSensitive />
  </button>
  <button
    type="button"
    class="quiet"
    aria-label="Previous match"
    title="Previous match (Shift+Enter)"
    disabled={none}
    onclick={() => search.step(-1)}
  >
    <ChevronUp />
  </button>
  <button
    type="button"
    class="quiet"
    aria-label="Next match"
    title="Next match (Enter)"
    disabled={none}
    onclick={() => search.step(1)}
  >
    <ChevronDown />
  </button>
  {#if replace}
    <input
      class="fill"
      type="search"
      aria-label="Replace with"
      placeholder="Replace with"
      bind:value={search.replacement}
      onkeydown={onEnter(() => none || replace(false))}
    />
    <button type="button" disabled={none} onclick={() => replace(false)}>Replace</button>
    <button type="button" disabled={none} onclick={() => replace(true)}>Replace all</button>
  {/if}
</div>

<style>
  .count {
    min-width: 58px;
  }
</style>
