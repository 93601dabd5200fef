<script lang="ts">
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { MARGIN, pictureBox } from '../../shared/display/figure';
  import type { Viewport } from '../../shared/display/viewport';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scrollbar from '../widgets/Scrollbar.svelte';
  import { themeColour } from '../widgets/theme';
  import { Gestures } from './gestures.svelte';
  import Marks from './Marks.svelte';
  import { paintFigure } from './paint';

  /** A shorter wait needs no word. */
  const SLOW_MS = 600;

  const { tab }: { tab: Tab } = $props();
  const { display, navigator } = untrack(() => tab);
  const gestures = new Gestures(untrack(() => tab));
  const { onpointerdown, onpointermove, onpointerup, onpointercancel, onpointerleave, ondblclick, onwheel, onkeydown } =
    gestures;
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  let frame = 0;
  let slow = $state(false);
  const figure = $derived(display.figure);
  const area = $derived(figure && pictureBox(figure));
  const palette = $derived.by(() => {
    void app.dark;
    return { background: themeColour('surface'), text: themeColour('text'), alert: themeColour('danger') };
  });

  display.run();

  $effect(() => {
    display.size = { width, height, ratio: devicePixelRatio.current ?? 1 };
  });

  $effect(() => {
    slow = false;
    const timer = display.loading ? setTimeout(() => (slow = true), SLOW_MS) : undefined;
    return () => clearTimeout(timer);
  });

  // However many tiles and mouse moves come between two frames, each frame is drawn once.
  $effect(() => {
    void [figure, palette];
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      if (!figure || !canvas) return;
      paintFigure(canvas, figure, palette, display.size.ratio);
      canvas.dataset.drawn = display.loading ? '' : figure.title;
    });
  });

  /** As CSS percentages of the picture. */
  function inset({ left, right, topMs, bottomMs }: Viewport): string {
    const shown = figure?.scene.viewport ?? { left, right, topMs, bottomMs };
    const across = (value: number) => `${Math.max(-1, (100 * value) / (shown.right - shown.left))}%`;
    const down = (value: number) => `${Math.max(-1, (100 * value) / (shown.bottomMs - shown.topMs))}%`;
    return [
      down(topMs - shown.topMs),
      across(shown.right - right),
      down(shown.bottomMs - bottomMs),
      across(left - shown.left),
    ].join(' ');
  }
</script>

<div class="fill stage" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas bind:this={canvas} hidden={!figure} style:width="{figure?.width}px" style:height="{figure?.height}px"
  ></canvas>
  {#if figure && area}
    {@const { start, count } = navigator.selection}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class="picture {display.tool}"
      role="application"
      aria-label="Seismic display"
      tabindex="0"
      style:left="{area.x}px"
      style:top="{area.y}px"
      style:width="{area.width}px"
      style:height="{area.height}px"
      {onpointerdown}
      {onpointermove}
      {onpointerup}
      {onpointercancel}
      {onpointerleave}
      {ondblclick}
      {onwheel}
      {onkeydown}
    >
      {#if navigator.count > 0}
        <div
          class="selection"
          style:inset={inset({ ...figure.scene.viewport, left: start + 0.5, right: start + count - 0.5 })}
        ></div>
      {/if}
      <Marks marks={display.marks} {figure} />
      {#each [gestures.band, tab.panel === 'Spectrum' ? display.box : undefined] as box, at (at)}
        {#if box}<div class="band" style:inset={inset(box)}></div>{/if}
      {/each}
    </div>
  {/if}
  {#if display.error}
    <div class="note box"><Problem text={display.error} /></div>
  {:else if navigator.view?.count === 0}
    <p class="note box">
      {tab.file.layout.traceCount === 0 ? 'This file has headers, but no traces.' : 'No trace matches the filter.'}
    </p>
  {:else if slow}
    <p class="note box">Reading…</p>
  {/if}
</div>
<div style:margin="0 {MARGIN.right}px 0 {MARGIN.left}px">
  {#if display.viewport}
    {@const { left, right } = display.viewport}
    <Scrollbar
      horizontal
      total={display.stage?.count ?? 0}
      shown={right - left}
      start={left}
      onscroll={(start) => display.scroll((start - left) / (right - left))}
    />
  {/if}
</div>

<style>
  .stage,
  .picture {
    overflow: hidden;
  }
  canvas,
  .picture,
  .picture div,
  .note {
    position: absolute;
  }
  .picture {
    cursor: crosshair;
    touch-action: none;
  }
  .picture.pan:active {
    cursor: grabbing;
  }
  .picture.zoom {
    cursor: zoom-in;
  }
  .picture div {
    pointer-events: none;
  }
  /* The picture has its own colours in both themes, and so have the marks on it. */
  .selection {
    margin: 0 -0.5px;
    border-inline: 0.5px solid rgb(0 140 255 / 0.8);
    background: rgb(0 140 255 / 0.16);
  }
  .band {
    border: 1.5px solid #ff7a00;
    background: rgb(255 122 0 / 0.1);
  }
  .note {
    top: 45%;
    left: 50%;
    padding: 6px 12px;
    transform: translateX(-50%);
    background: var(--chrome);
    pointer-events: none;
  }
</style>
