<script lang="ts">
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { sliceBox } from '../../shared/display/slice';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { themeColour } from '../widgets/theme';
  import { paintSlice } from './paint-slice';

  const { tab }: { tab: Tab } = $props();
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
      onpointerleave={() => (slicer.hover = undefined)}
    ></div>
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
    cursor: crosshair;
  }
  .note {
    top: 45%;
    left: 50%;
    padding: 6px 12px;
    transform: translateX(-50%);
    background: var(--chrome);
  }
</style>
