<script lang="ts">
  import { COLOUR_MAPS, type ColourMapName } from '../../shared/display/settings';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import FieldChooser from '../widgets/FieldChooser.svelte';
  import LineForm from './LineForm.svelte';
  import RangeForm from './RangeForm.svelte';

  const AXIS_ROWS = 5;
  const { tab }: { tab: Tab } = $props();
  const { display } = $derived(tab);
  const { colourMap, reverseColours, clipPercentile, timingLines } = $derived(app.preferences);
</script>

<div class="sides padded">
  <div class="stack">
    <h2>Colour scale</h2>
    <RangeForm {display} />
    <div class="form">
      <label>
        Colour map
        <select
          value={colourMap}
          onchange={({ currentTarget }) => app.prefer({ colourMap: currentTarget.value as ColourMapName })}
        >
          {#each COLOUR_MAPS as name (name)}<option>{name}</option>{/each}
        </select>
      </label>
      <label>
        Clip at percentile
        <input
          type="number"
          min="50"
          max="100"
          step="0.1"
          required
          disabled={display.range !== undefined}
          value={clipPercentile}
          oninput={({ currentTarget }) =>
            currentTarget.checkValidity() && app.prefer({ clipPercentile: currentTarget.valueAsNumber })}
        />
      </label>
    </div>
    <label>
      <input
        type="checkbox"
        checked={reverseColours}
        onchange={() => app.prefer({ reverseColours: !reverseColours })}
      />Reverse colours
    </label>
    <label><input type="checkbox" bind:checked={display.flipPolarity} />Flip polarity</label>
    <label>
      <input type="checkbox" checked={timingLines} onchange={() => app.prefer({ timingLines: !timingLines })} />Timing
      lines
    </label>
    {#if !tab.file.layout.stated}<label>
        <input type="checkbox" bind:checked={display.depth} />Label the vertical axis as depth
      </label>{/if}
    <h2>Over the picture</h2>
    <LineForm {tab} />
  </div>
  <div class="stack">
    <h2>Trace axis</h2>
    <FieldChooser
      fields={tab.file.fields}
      chosen={display.axisFields}
      most={AXIS_ROWS}
      onchange={(chosen) => (display.axisFields = chosen)}
    />
  </div>
</div>

<style>
  .sides {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 12px 20px;
  }
</style>
