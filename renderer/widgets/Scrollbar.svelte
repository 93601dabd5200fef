<script lang="ts">
  import { startAt, thumbOf, type ScrollState } from './scrollbar';

  const {
    horizontal = false,
    onscroll,
    total,
    shown,
    start,
  }: ScrollState & { horizontal?: boolean; onscroll: (start: number) => void } = $props();
  let width = $state(0);
  let height = $state(0);
  let gripPx: number | undefined;
  const trackPx = $derived(horizontal ? width : height);
  const thumb = $derived(thumbOf({ total, shown, start }, trackPx));

  function along(event: PointerEvent): number {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return horizontal ? event.clientX - left : event.clientY - top;
  }

  function onpointerdown(event: PointerEvent) {
    event.preventDefault();
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    const withinPx = along(event) - thumb.offsetPx;
    const onThumb = withinPx >= 0 && withinPx <= thumb.lengthPx;
    gripPx = onThumb ? withinPx : thumb.lengthPx / 2;
    if (!onThumb) onpointermove(event);
  }

  function onpointermove(event: PointerEvent) {
    if (gripPx !== undefined) onscroll(startAt({ total, shown, start }, trackPx, along(event) - gripPx));
  }
</script>

<!-- The keyboard scrolls what this belongs to, so it is for the pointer alone. -->
<div
  class="track"
  class:horizontal
  aria-hidden="true"
  data-scrollbar={horizontal ? 'horizontal' : 'vertical'}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onpointerdown}
  {onpointermove}
  onlostpointercapture={() => (gripPx = undefined)}
>
  {#if total > shown}
    <div class="thumb" style:--offset="{thumb.offsetPx}px" style:--length="{thumb.lengthPx}px"></div>
  {/if}
</div>

<style>
  .track {
    position: relative;
    flex: none;
    width: 12px;
    touch-action: none;
  }
  .horizontal {
    width: auto;
    height: 12px;
  }
  .thumb {
    position: absolute;
    inset: var(--offset) 2px auto;
    height: var(--length);
    border-radius: 4px;
    background: var(--muted);
    opacity: 0.45;
  }
  .horizontal .thumb {
    inset: 2px auto 2px var(--offset);
    width: var(--length);
    height: auto;
  }
  .track:hover .thumb {
    opacity: 0.8;
  }
</style>
