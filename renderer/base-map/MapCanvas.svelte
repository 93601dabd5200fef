<script lang="ts">
  import { app } from '../state/app.svelte';
  import { gestures } from './gestures';
  import type { Layer } from './layers';
  import type { MapView } from './map-view.svelte';
  import { paint } from './paint';
  import { scaleBar } from './projection';
  import { describePlace, describeTrace, describeValue } from './readout';

  const { map }: { map: MapView } = $props();
  const SCALE_BAR_PX = 80;
  const handlers = $derived(gestures(map));
  const { projection, spot, unit, whole } = $derived(map);
  const onGround = $derived(whole?.units !== 'lines');
  const bar = $derived(projection && onGround ? scaleBar(projection, unit, SCALE_BAR_PX) : undefined);
  const readout = $derived(
    spot && projection
      ? [onGround && describePlace(spot, unit, projection), describeTrace(spot), describeValue(spot, map.valueName)]
      : [],
  );

  /** The marks have a canvas of their own, so a step to the next gather does not draw the survey again. */
  const painting = (layers: () => Layer[]) => (canvas: HTMLCanvasElement) => {
    void app.dark;
    const scene = projection && ([layers(), projection, map.range] as const);
    const frame = requestAnimationFrame(() => scene && paint(canvas, ...scene));
    return () => cancelAnimationFrame(frame);
  };
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="fill map"
  class:outdated={map.isOutdated}
  role="application"
  aria-label="Base map"
  tabindex="0"
  bind:clientWidth={map.width}
  bind:clientHeight={map.height}
  {...handlers}
>
  {#if map.showsBefore}<canvas data-before {@attach painting(() => map.former)}></canvas>{/if}
  <canvas {@attach painting(() => map.survey)}></canvas>
  <canvas {@attach painting(() => map.marks)}></canvas>
  <span class="middle"></span>
  <div class="readout" data-map-readout>
    {#each readout.filter(Boolean) as line, at (at)}<span>{line}</span>{/each}
  </div>
  {#if bar}
    <span class="corner scale" data-scale style:width="{bar.widthPx}px">{bar.text}</span>
    <span class="north" title="Grid north">N ↑</span>
  {:else if projection}
    <span class="corner muted">No coordinates: crosslines across, inlines up</span>
  {/if}
</div>

<style>
  .map {
    overflow: hidden;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }
  .map > * {
    position: absolute;
    pointer-events: none;
  }
  canvas {
    width: 100%;
    height: 100%;
  }
  /* Where Enter goes. */
  .map:focus-visible .middle {
    inset: calc(50% - 5px);
    border: 1px solid var(--text);
    outline: 1px solid var(--surface);
  }
  .readout {
    display: grid;
    justify-items: start;
    font-size: 11px;
    white-space: pre-wrap;
  }
  .readout span,
  .corner {
    padding: 0 4px;
    background: color-mix(in srgb, var(--surface) 85%, transparent);
  }
  .corner {
    bottom: 4px;
    left: var(--gap);
    padding: 0;
    font-size: 11px;
    white-space: nowrap;
  }
  .north {
    position: absolute;
    right: var(--gap);
    bottom: 4px;
    font-size: 11px;
    pointer-events: none;
  }
  .scale {
    background: none;
    border-bottom: 2px solid var(--text);
  }
</style>
