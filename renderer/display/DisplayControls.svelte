<script lang="ts">
  import { Camera, Maximize, ScanSearch, ZoomIn, ZoomOut } from '@lucide/svelte';

  import { DISPLAY_MODES, isProcessed, type DisplayMode } from '../../shared/display/settings';
  import CommandButton from '../shell/CommandButton.svelte';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Popover from '../widgets/Popover.svelte';
  import LookForm from './LookForm.svelte';
  import ProcessingForm from './ProcessingForm.svelte';

  const MODE_NAMES = { wiggle: 'Wiggle', area: 'Var. area', density: 'Density', overlay: 'Overlay' };
  const { tab }: { tab: Tab } = $props();
  const { display, slicer } = $derived(tab);
</script>

<div class="row push" role="group" aria-label="Display">
  {#if !slicer.active}<select
      aria-label="Display mode"
      value={app.preferences.mode}
      onchange={({ currentTarget }) => app.prefer({ mode: currentTarget.value as DisplayMode })}
    >
      {#each DISPLAY_MODES as mode (mode)}<option value={mode}>{MODE_NAMES[mode]}</option>{/each}
    </select>{/if}
  <label><span class="muted">Gain</span><input type="range" min="-30" max="30" bind:value={display.gainDb} /></label>
  <button class="quiet gain" title="Back to 0 dB" onclick={() => (display.gainDb = 0)}>{display.gainDb} dB</button>
  {#if !slicer.active}<Popover label="Filters" marked={isProcessed(display.processing)}>
      <ProcessingForm {display} />
    </Popover>{/if}
  <Popover
    label="Appearance"
    marked={display.flipPolarity || display.range !== undefined || display.line !== undefined}
  >
    <LookForm {tab} />
  </Popover>
  {#if !slicer.active}<span class="roomy">
      <CommandButton command="zoomIn" icon={ZoomIn} /><CommandButton command="zoomOut" icon={ZoomOut} />
    </span>
    <CommandButton command="boxZoom" icon={ScanSearch} pressed={display.tool === 'zoom'} />
    <CommandButton command="fit" icon={Maximize} />{/if}
  <CommandButton command="saveImage" icon={Camera} />
</div>

<style>
  .row {
    column-gap: 4px;
  }
  input {
    width: 80px;
  }
  @media (max-width: 1400px) {
    label .muted {
      position: absolute;
      clip-path: inset(50%);
    }
  }
  .gain {
    width: 48px;
  }
  .roomy {
    display: contents;
  }
  /* One row of controls leaves more to the picture, and the wheel, the keys and the menu still zoom. */
  @media (max-width: 1400px) {
    .roomy {
      display: none;
    }
  }
</style>
