<script lang="ts">
  import type { Field } from '../../shared/format/field';
  import { searchFields, shortNameAndBytes } from './field-search';
  import Scroller from './Scroller.svelte';

  interface Props {
    fields: readonly Field[];
    /** In the order in which they were ticked. */
    chosen: readonly string[];
    most?: number;
    onchange: (names: string[]) => void;
  }

  const { fields, chosen, most = Infinity, onchange }: Props = $props();
  const id = $props.id();
  let search = $state('');
  const listed = $derived(searchFields(fields, search));
</script>

<div class="stack chooser">
  <div class="row">
    <input class="fill" type="search" aria-label="Search fields" placeholder="Name or byte" bind:value={search} />
    {#if most === Infinity}<button
        type="button"
        onclick={() => onchange([...new Set([...chosen, ...listed.map(({ name }) => name)])])}
      >
        All
      </button>{/if}
    <button type="button" onclick={() => onchange([])}>None</button>
  </div>
  <Scroller label="Fields" height={220}>
    {#each listed as field (field.name)}
      {@const ticked = chosen.includes(field.name)}
      <label>
        <input
          type="checkbox"
          aria-label={field.name}
          aria-describedby="{id}-{field.name}"
          checked={ticked}
          disabled={!ticked && chosen.length >= most}
          onchange={() => onchange(ticked ? chosen.filter((name) => name !== field.name) : [...chosen, field.name])}
        />
        <span id="{id}-{field.name}" class="clip">{field.label}</span><span class="muted push">
          {shortNameAndBytes(field)}
        </span>
      </label>
    {:else}
      <p class="muted padded">No field matches.</p>
    {/each}
  </Scroller>
</div>

<style>
  .chooser {
    min-width: 360px;
  }
  label {
    display: flex;
    height: var(--control);
    padding: 0 6px;
  }
  label:hover {
    background: var(--hover);
  }
</style>
