<script lang="ts">
  import { ArrowDownWideNarrow, ArrowUpNarrowWide, ChevronLeft, ChevronRight } from '@lucide/svelte';
  import { parseValue } from '../../shared/expression/numbers';
  import { counted, formatCount } from '../../shared/wording';
  import CommandButton from '../shell/CommandButton.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { directionOf, lineFields, showTraces } from '../survey/lines';
  import FieldSelect from '../widgets/FieldSelect.svelte';
  import type { Arrangement } from './wish';

  const { tab }: { tab: Tab } = $props();
  const { navigator, slicer } = $derived(tab);
  const gather = $derived(slicer.active ? undefined : navigator.view?.gather);
  const value = $derived(gather?.value);
  let typed = $derived(String(value ?? ''));
  let valueBox = $state<HTMLInputElement>();

  const arrange = (change: Partial<Arrangement>) => messages.attempt(() => showTraces(tab, change));
  const direction = $derived(directionOf(tab));
  const isCube = $derived(lineFields(tab) !== undefined);
  const byField = $derived(navigator.gathering && !slicer.active && !direction);
  const showsKey = $derived(isCube ? byField : navigator.key !== '');

  function goToValue(event: SubmitEvent) {
    event.preventDefault();
    const wanted = parseValue(typed.trim());
    if (wanted === undefined) return messages.add({ kind: 'error', text: `"${typed}" is not a number.` });
    // Otherwise the keys that step would be typed into the box.
    valueBox?.blur();
    void messages.attempt(() => navigator.goToValue(Number(wanted))).then(() => (typed = String(value ?? '')));
  }

  /** The slider runs over values, whose spacing it cannot know. */
  function stepByArrow(event: KeyboardEvent) {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    void messages.attempt(() => navigator.stepGather(/Right|Up/.test(event.key) ? 1 : -1));
  }
</script>

<div class="row" role="group" aria-label="Gathers">
  {#if isCube}
    <CommandButton command="inline" text="Inline" pressed={direction === 'inline'} />
    <CommandButton command="crossline" text="Crossline" pressed={direction === 'crossline'} />
  {/if}
  {#if tab.survey.value?.grid || slicer.active}<CommandButton
      command="toggleSlice"
      text="Slice"
      pressed={slicer.active}
    />{/if}
  <button aria-pressed={!navigator.gathering && !slicer.active} onclick={() => arrange({ gathering: false })}>
    All traces
  </button>
  {#if !isCube}
    <button aria-pressed={byField} onclick={() => arrange({ gathering: true })}>Gather by</button>
  {/if}
  <FieldSelect
    fit
    again={!byField}
    label="Gather key"
    fields={tab.file.fields}
    extra={showsKey ? [] : [['', isCube ? 'Gather by…' : '…']]}
    value={showsKey ? navigator.key : ''}
    onchange={(key) => key && arrange({ key, gathering: true })}
  />
  {#if gather}
    <form onsubmit={goToValue}>
      <CommandButton command="previousGather" icon={ChevronLeft} disabled={gather.place?.ordinal === 0} />
      <input class="number" aria-label="Gather value" bind:this={valueBox} bind:value={typed} />
      <CommandButton
        command="nextGather"
        icon={ChevronRight}
        disabled={gather.place && gather.place.ordinal === gather.place.total - 1}
      />
    </form>
    {#if gather.place}
      <input
        type="range"
        aria-label="Gather"
        min="0"
        max={gather.place.total - 1}
        value={gather.place.ordinal}
        oninput={({ currentTarget }) =>
          messages.attempt(() => navigator.slideTo({ ordinal: currentTarget.valueAsNumber }))}
      />
      <span class="muted" data-gather>
        {formatCount(gather.place.ordinal + 1)} of {formatCount(gather.place.total)}, {counted(
          navigator.count,
          'trace',
        )}
      </span>
    {:else if gather.sought}
      {@const [min, max] = gather.sought.range}
      <input
        type="range"
        aria-label="Gather"
        {min}
        {max}
        step="any"
        value={gather.value}
        onkeydown={stepByArrow}
        oninput={({ currentTarget }) =>
          messages.attempt(() => navigator.slideTo({ value: currentTarget.valueAsNumber }))}
      />
      <span
        class="warning"
        title="Found by the file's order, so a trace that is out of place may be missed. The index makes it exact."
        data-gather
      >
        {counted(navigator.count, 'trace')}, found by search
      </span>
    {:else}
      <span class="warning" title="Until the index is built, only neighbouring traces with this value are found.">
        {counted(navigator.count, 'adjacent trace')}, not yet indexed
      </span>
    {/if}
  {:else if navigator.where !== undefined && navigator.where === navigator.shown?.arrangement.where && !slicer.active}
    <span class="muted">{counted(navigator.count, 'matching trace')}</span>
  {/if}
  {#if !slicer.active}<div class:roomy={!navigator.sort}>
      <FieldSelect
        fit
        label="Sort by"
        fields={tab.file.fields}
        extra={[['', navigator.sort ? 'File order' : 'Sort by…']]}
        value={navigator.sort?.field ?? ''}
        onchange={(field) => arrange({ sort: field ? { field, descending: false } : undefined })}
      />
    </div>
  {/if}
  {#if navigator.sort && !slicer.active}
    {@const { field, descending } = navigator.sort}
    <button
      class="quiet"
      aria-label="Descending"
      title="Descending"
      aria-pressed={descending}
      onclick={() => arrange({ sort: { field, descending: !descending } })}
    >
      {#if descending}<ArrowDownWideNarrow />{:else}<ArrowUpNarrowWide />{/if}
    </button>
  {/if}
</div>

<style>
  .row {
    column-gap: 4px;
  }
  span {
    margin-left: 4px;
  }
  form {
    display: flex;
  }
  .number {
    width: 70px;
  }
  [type='range'] {
    width: 90px;
  }
  /* One row of controls leaves more to the picture, and the table's headings sort too. */
  @media (max-width: 1400px) {
    .roomy {
      display: none;
    }
    [type='range'] {
      width: 64px;
    }
  }
</style>
