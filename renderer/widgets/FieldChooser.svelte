<script lang="ts">
  import { byteLabel, type Field } from '../../shared/format/field';
  import Scroller from './Scroller.svelte';

  interface Props {
    fields: readonly Field[];
    /** In the order in which they were ticked. */
    chosen: readonly string[];
    most?: number;
    onchange: (names: string[]) => void;
  }

  const { fields, chosen, most = Infinity, onchange }: Props = $props();
  let search = $state('');
  const listed = $derived(
    fields.filter(({ name, label, aliases = [] }) =>
      [name, label, ...aliases].join(' ').toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );
</script>

<div class="stack chooser">
  <div class="row">
    <input class="fill" type="search" aria-label="Search fields" placeholder="Search fields" bind:value={search} />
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
          checked={ticked}
          disabled={!ticked && chosen.length >= most}
          onchange={() => onchange(ticked ? chosen.filter((name) => name !== field.name) : [...chosen, field.name])}
        />
        <span class="name">{field.name}</span><span class="muted clip">{field.label}</span><span class="muted push">
          {byteLabel(field)}
        </span>
      </label>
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
  .name {
    min-width: 56px;
  }
</style>
