<script lang="ts">
  import { TRACE_HEADER_BYTES } from '../../shared/format/layout';
  import { counted, formatCount } from '../../shared/wording';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import { ByteView } from './byte-view.svelte';
  import ByteTable from './ByteTable.svelte';
  import HitTable from './HitTable.svelte';
  import type { Place } from './readings';

  const { tab }: { tab: Tab } = $props();
  const view = $derived(ByteView.of(tab));
  const fetched = new Resource(
    () =>
      tab.navigator.count > 0 ? { file: tab.id, trace: tab.navigator.traceIndex, version: tab.version } : undefined,
    ({ file, trace }) => app.ask('headerBytes', { file, trace }),
    () => tab.navigator.hurrying,
  );
  const header = $derived(fetched.input?.file === tab.id ? fetched.value : undefined);
  const found = $derived(header && view.find(header));
  const parts = $derived(tab.file.layout.headerBytes / TRACE_HEADER_BYTES);
  const make = (place: Place) => void messages.attempt(() => view.makeField(place));
</script>

<div class="pane">
  <div class="bar row">
    {#if header}<strong>Trace {formatCount(header.traceIndex + 1)}</strong>{/if}
    <input
      class="value"
      type="search"
      aria-label="Find this value"
      placeholder="Find this value"
      bind:value={view.search}
    />
    {#if found}
      <span class="muted" role="status">{found.problem ? '' : counted(found.hits.length, 'match', 'matches')}</span>
    {:else}
      <select aria-label="Positions" bind:value={view.rows}>
        <option value="even">Every 2 bytes</option><option value="every">Every byte</option><option value="changing">
          Changing
        </option>
      </select>
      {#if parts > 1}
        <select aria-label="Header" bind:value={view.part}>
          {#each { length: parts }, part (part)}<option value={part}>
              {part === 0 ? 'Standard header' : `Extension ${part}`}
            </option>{/each}
        </select>
      {/if}
      <span
        class="muted"
        title="From {counted(
          header?.comparedTraces ?? 0,
          'trace',
        )}: this one, its neighbours, and others spread over the file"
      >
        Changes: <span class="near">trace to trace</span>, <span class="far">across the file</span>
      </span>
    {/if}
    <input
      class="name push"
      aria-label="Name of the new field"
      placeholder="Field name"
      title="Optional. A standard name, such as iline, moves that field."
      maxlength="64"
      bind:value={view.name}
    />
    {#if !found}
      <button
        type="button"
        title="From the selected value"
        disabled={!view.chosen}
        onclick={() => view.chosen && make(view.chosen)}
      >
        Make a field
      </button>
    {/if}
  </div>
  <Scroller label="Bytes of the trace header">
    <div class:outdated={header && header.traceIndex !== tab.navigator.traceIndex}>
      {#if fetched.error || found?.problem}
        <div class="padded"><Problem text={fetched.error?.message ?? found?.problem} /></div>
      {:else if !header}
        {#if !fetched.loading}<p class="padded muted">No trace is selected.</p>{/if}
      {:else if !found}
        <ByteTable
          {header}
          fields={tab.file.fields}
          positions={view.positions(header)}
          step={view.step}
          bind:chosen={view.chosen}
          {make}
        />
      {:else if found.hits.length > 0}
        <HitTable {header} fields={tab.file.fields} hits={found.hits} {make} />
      {:else}
        <p class="padded muted">
          This trace's header does not hold that value. Try fewer digits, or select the trace that the value belongs to.
        </p>
      {/if}
    </div>
  </Scroller>
</div>

<style>
  .value {
    width: 124px;
  }
  .name {
    width: 84px;
  }
  .near {
    color: var(--series-1);
    text-decoration: underline;
  }
  .far {
    color: var(--series-3);
    text-decoration: underline dotted;
  }
</style>
