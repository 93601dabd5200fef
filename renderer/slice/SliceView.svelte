<script lang="ts">
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { lineCount, sliceBox } from '../../shared/display/slice';
  import type { Lines } from '../../shared/protocol/survey';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import type { Crossing } from '../survey/crossing.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { themeColour } from '../widgets/theme';
  import { paintSlice } from './paint-slice';

  const { tab, crossing }: { tab: Tab; crossing: Crossing | undefined } = $props();
  const { slicer } = untrack(() => tab);
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  const figure = $derived(slicer.figure);
  const area = $derived(figure && sliceBox(figure));

  slicer.run();

  $effect(() => {
    slicer.size = { width, height };
    return () => (slicer.hover = undefined);
  });

  $effect(() => {
    void app.dark;
    const [shown, complete, ratio] = [figure, !slicer.loading, devicePixelRatio.current ?? 1];
    const frame = requestAnimationFrame(() => {
      if (!shown) return;
      const palette = { background: themeColour('surface'), text: themeColour('text'), alert: themeColour('danger') };
      paintSlice(canvas, shown, palette, ratio);
      canvas.dataset.drawn = complete ? shown.title : '';
      canvas.dataset.bins = String(shown.slice.values.length);
    });
    return () => cancelAnimationFrame(frame);
  });

  function onpointermove({ offsetX, offsetY }: PointerEvent) {
    slicer.hover = area && { x: offsetX / area.width, y: offsetY / area.height };
  }

  function onpointerdown(event: PointerEvent) {
    onpointermove(event);
    const trace = slicer.pointer?.traceIndex ?? -1;
    if (trace >= 0) void messages.attempt(() => tab.navigator.goToTrace(trace));
  }

  /** As a CSS percentage, to the middle of the line's bins. */
  const along = (lines: Lines, line: number) =>
    `${(100 * ((line - lines.first) / lines.step + 0.5)) / lineCount(lines)}%`;
</script>

<div class="fill stage" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas bind:this={canvas} hidden={!figure} style:width="{figure?.width}px" style:height="{figure?.height}px"
  ></canvas>
  {#if area}
    <div
      class="picture"
      role="img"
      aria-label="Time slice"
      style:left="{area.x}px"
      style:top="{area.y}px"
      style:width="{area.width}px"
      style:height="{area.height}px"
      {onpointermove}
      {onpointerdown}
      onpointerleave={() => (slicer.hover = undefined)}
    >
      {#if crossing && figure}
        <div class="line inline" style:bottom={along(figure.inlines, crossing.inline)}>
          <span>Inline {crossing.inline}</span>
        </div>
        <div class="line crossline" style:left={along(figure.crosslines, crossing.crossline)}>
          <span>Crossline {crossing.crossline}</span>
        </div>
      {/if}
    </div>
  {/if}
  {#if slicer.error}
    <div class="note box"><Problem text={slicer.error} /></div>
  {:else if !figure}
    <p class="note box">Reading…</p>
  {/if}
</div>

<style>
  .stage {
    overflow: hidden;
  }
  canvas,
  .picture,
  .note {
    position: absolute;
  }
  .picture {
    overflow: hidden;
    cursor: crosshair;
  }
  /* The picture has its own colours in both themes, and so have the marks on it. */
  .line {
    position: absolute;
    background: #ffd400;
    pointer-events: none;
  }
  .inline {
    inset-inline: 0;
    height: 1px;
  }
  .crossline {
    inset-block: 0;
    width: 1px;
  }
  .line span {
    position: absolute;
    padding: 0 4px;
    background: #ffd400;
    color: #000;
    font-size: 11px;
    white-space: nowrap;
  }
  .note {
    top: 45%;
    left: 50%;
    padding: 6px 12px;
    transform: translateX(-50%);
    background: var(--chrome);
  }
</style>
