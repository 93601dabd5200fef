<script lang="ts">
  import { costOf } from '../../shared/protocol/scan-cost';
  import type { PointKind } from '../../shared/protocol/map';
  import { formatDuration } from '../../shared/wording';
  import { KIND_STYLES } from './layers';
  import type { MapView } from './map-view.svelte';
  import { VALUE_COLOURS } from './paint';
  import { describeBasis, describeUnplaced, formatValue } from './readout';

  const { map }: { map: MapView } = $props();
  const FOLD_NEEDS = { scan: 'Fold needs every header.', bins: 'Fold needs bins or CDP numbers.' };
  const RAMP = `linear-gradient(to right, ${VALUE_COLOURS.filter((_, step) => step % 23 === 0).join()})`;
  const { whole, range, kinds, colouredKind, choices, tab } = $derived(map);
  const basis = $derived(whole && describeBasis(map.contents.at(-1) ?? whole, tab.file.layout.traceCount));

  function toggle(kind: PointKind) {
    const { hidden } = choices;
    choices.hidden = hidden.includes(kind) ? hidden.filter((other) => other !== kind) : [...hidden, kind];
  }
</script>

{#if whole}
  <div class="row notes">
    {#if range}
      <span class="legend" data-legend>
        {map.valueName}
        {formatValue(range[0])}
        <span style:background={range[0] < range[1] ? RAMP : VALUE_COLOURS[VALUE_COLOURS.length >> 1]}></span>
        {#if range[0] < range[1]}{formatValue(range[1])}{/if}
      </span>
    {/if}
    {#if colouredKind && kinds.length > 1}
      <select aria-label="Show the colour at" bind:value={() => colouredKind, (kind) => (choices.colourAt = kind)}>
        {#each kinds as kind (kind)}<option value={kind}>{KIND_STYLES[kind].label}</option>{/each}
      </select>
    {:else if !colouredKind && (kinds.length > 1 || choices.hidden.length > 0)}
      {#each kinds as kind (kind)}
        <label style:color="var(--{KIND_STYLES[kind].colour})">
          <input type="checkbox" checked={!choices.hidden.includes(kind)} onchange={() => toggle(kind)} />
          {KIND_STYLES[kind].label}
        </label>
      {/each}
    {/if}
    {#if map.before?.both}
      <label class="muted">
        <input type="checkbox" bind:checked={() => map.showsBefore, (shows) => (choices.showsBefore = shows)} />
        {map.before.label}
      </label>
    {:else if map.before}<span class="muted">{map.before.label}</span>{/if}
    {#if whole.foldNeeds}<span class="warning">{FOLD_NEEDS[whole.foldNeeds]}</span>{/if}
    {#if whole.unplaced.count > 0}<span class="warning">{describeUnplaced(whole)}</span>{/if}
    {#if !whole.unitIsKnown}<span class="warning">
        Coordinate units (89-90) name angles, but the values are too large
      </span>{/if}
    {#if basis}<span class="muted">{basis}</span>{/if}
    {#if whole.basis !== 'all' && map.tab.file.scan.secondsPerByte !== undefined}
      {@const { seconds } = costOf(map.tab.file, { reads: 'index' })}
      <button class="link" disabled={choices.scanning} onclick={() => map.readEveryHeader()}>
        Read every header{seconds >= 1 ? ` (about ${formatDuration(seconds)})` : ''}
      </button>
    {/if}
  </div>
{/if}

<style>
  .notes {
    flex: none;
    row-gap: 0;
    padding: 2px var(--gap);
    font-size: 11px;
  }
  .notes button.link {
    height: auto;
  }
  label {
    min-height: var(--control);
    gap: 3px;
  }
  .legend span {
    display: inline-block;
    width: 64px;
    height: 8px;
  }
</style>
