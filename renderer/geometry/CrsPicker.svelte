<script lang="ts">
  import type { CrsChoice } from '../../shared/protocol/reproject';
  import { choose } from '../files/files';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import Problem from '../widgets/Problem.svelte';

  interface Props {
    label: string;
    /** Undefined while the user is still searching. */
    value?: CrsChoice;
  }

  const DEFINITION = /^\s*(EPSG\s*:?\s*\d{4,}\s*$|\+|proj=|[A-Z_]+\[)/i;
  let { label, value = $bindable() }: Props = $props();
  const action = new Action();
  let fileName = $state('');
  let query = $state('');
  let list = $state<HTMLElement>();
  const shown = $derived(value ? ('text' in value ? value.text : fileName) : query);
  const found = new Resource(
    () => (value || !query.trim() ? undefined : query.slice(0, 200)),
    (query) => app.ask('searchCrs', { query }),
  );
  const chosen = new Resource(
    () => value,
    (crs) => app.ask('describeCrs', { crs }),
  );
  const error = $derived(action.error || chosen.error?.message || found.error?.message);

  function type(text: string) {
    query = text;
    value = DEFINITION.test(text) ? { text } : undefined;
  }

  function press(event: KeyboardEvent) {
    if (value || !['Enter', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    list?.querySelector('button')?.focus();
  }

  async function load() {
    const [file] = await choose('projection');
    if (file) [fileName, value] = [file.name, { prj: file.id }];
  }
</script>

<div class="picker" role="group" aria-label="{label} system">
  <div class="row">
    <label class="fill">
      <span class="name">{label}</span>
      <input
        class="fill"
        placeholder="A name, an EPSG code or a PROJ string"
        spellcheck="false"
        maxlength="4000"
        value={shown}
        oninput={({ currentTarget }) => type(currentTarget.value)}
        onkeydown={press}
      />
    </label>
    <button type="button" onclick={() => action.run(load)}>.prj file…</button>
  </div>
  {#if error}
    <Problem text={error} />
  {:else if chosen.value}
    <p class="muted">{chosen.value.label}, in {chosen.value.unit}. Datum: {chosen.value.datum ?? 'not named'}.</p>
  {:else if found.value?.length === 0}
    <p class="muted">No system has all of those words.</p>
  {:else if found.value}
    <div class="found" bind:this={list}>
      {#each found.value as { code, name, region } (code)}
        <button type="button" title={region} onclick={() => type(`EPSG:${code}`)}>
          <span>{name}</span>
          <span class="muted fill clip">EPSG:{code} · {region}</span>
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .picker {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }

  .name {
    min-width: 40px;
  }

  .found {
    max-height: 140px;
    overflow-y: auto;
  }

  .found button {
    display: flex;
    width: 100%;
    gap: 8px;
    border-color: transparent;
    text-align: left;
    white-space: nowrap;
  }
</style>
