<script lang="ts">
  import { Focus, Minus, Plus, Scan } from '@lucide/svelte';
  import { counted } from '../../shared/wording';
  import { gestures, zoomBy } from '../base-map/gestures';
  import { scaleBar, toGround } from '../base-map/projection';
  import { app } from '../state/app.svelte';
  import { FolderMap } from './folder-map.svelte';
  import type { FolderTab } from './folder-tab.svelte';
  import { nameOfUnit, type Shape } from './map-shapes';
  import { paintShapes, type Pen } from './paint-shapes';
  import { openChosen, showFileMenu } from './table-input';

  const SCALE_BAR_PX = 80;
  const { folder }: { folder: FolderTab } = $props();
  const map = $derived(new FolderMap(folder));
  const handlers = $derived(gestures(map));
  const { projection, unit, hovered, pointer } = $derived(map);
  const angular = $derived(unit === 'degrees');
  const bar = $derived(projection && scaleBar(projection, angular ? '°' : unit, SCALE_BAR_PX));
  const place = $derived(
    projection && pointer && toGround(projection, pointer).map((value) => value.toFixed(angular ? 5 : 0)),
  );

  /** Each has a canvas of its own, so that pointing and selecting do not draw every file again. */
  const painting = (shapes: () => Shape[], pen: Pen) => (canvas: HTMLCanvasElement) => {
    void app.dark;
    const scene = projection && ([shapes(), projection, pen] as const);
    const frame = requestAnimationFrame(() => scene && paintShapes(canvas, ...scene));
    return () => cancelAnimationFrame(frame);
  };
</script>

<section class="pane" aria-label="Map of the files" data-folder-map>
  <div class="bar">
    {#if map.groups.size > 1}
      <select
        aria-label="Files on the map"
        value={unit}
        onchange={({ currentTarget }) => map.look(undefined, currentTarget.value)}
      >
        {#each map.groups as [other, { length }] (other)}
          <option value={other}>{counted(length, 'file')} in {nameOfUnit(other)}</option>
        {/each}
      </select>
    {:else if projection}
      <span class="clip muted">{counted(map.shapes.length, 'file')} in {nameOfUnit(unit)}</span>
    {/if}
    <button class="quiet push" aria-label="Enlarge the map" title="Zoom in (+)" onclick={() => zoomBy(map, 1)}>
      <Plus />
    </button>
    <button class="quiet" aria-label="Reduce the map" title="Zoom out (-)" onclick={() => zoomBy(map, -1)}>
      <Minus />
    </button>
    <button
      class="quiet"
      aria-label="Zoom to the selection"
      title="Zoom to the selection"
      disabled={map.selected.length === 0}
      onclick={() => map.lookAtSelection()}
    >
      <Focus />
    </button>
    <button class="quiet" aria-label="All files" title="All files (0)" onclick={() => map.look(undefined)}>
      <Scan />
    </button>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class="fill map"
    class:pointing={hovered}
    role="application"
    aria-label="Base map"
    tabindex="0"
    bind:clientWidth={map.width}
    bind:clientHeight={map.height}
    ondblclick={() => hovered && openChosen(folder)}
    oncontextmenu={(event) => showFileMenu(event, folder, hovered?.id)}
    {...handlers}
  >
    {#if bar}
      <canvas {@attach painting(() => map.shapes, { colour: 'series-0', widthPx: 1 })}></canvas>
      <canvas data-selected {@attach painting(() => map.selected, { colour: 'series-1', widthPx: 2.5 })}></canvas>
      <canvas {@attach painting(() => (hovered ? [hovered] : []), { colour: 'text', widthPx: 2 })}></canvas>
      <span class="middle"></span>
      {#if place}<span class="readout" data-map-readout>
          {place.join(', ')}{hovered ? ` · ${hovered.name}` : ''}
        </span>{/if}
      <span class="scale" data-scale style:width="{bar.widthPx}px">{bar.text}</span>
      <span class="north" title="Grid north">N ↑</span>
    {/if}
  </div>
  {#each map.notes as note (note)}<p class="note warning">{note}</p>{/each}
</section>

<style>
  .bar {
    display: flex;
    align-items: center;
  }
  select {
    min-width: 0;
  }
  .map {
    overflow: hidden;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
    font-size: 11px;
  }
  .pointing {
    cursor: pointer;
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
  }
  .readout {
    padding: 0 4px;
    background: color-mix(in srgb, var(--surface) 85%, transparent);
  }
  .scale {
    bottom: 4px;
    left: var(--gap);
    border-bottom: 2px solid var(--text);
    white-space: nowrap;
  }
  .north {
    right: var(--gap);
    bottom: 4px;
  }
  .note {
    padding: 2px var(--gap);
    border-top: 1px solid var(--line);
  }
</style>
