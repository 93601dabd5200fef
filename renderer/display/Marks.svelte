<script lang="ts">
  import { figureAxis, type Figure } from '../../shared/display/figure';
  import { formatOnAxis } from '../../shared/format/axis';
  import type { Marks } from './display.svelte';

  /** Past this share of the picture, a label goes on the other side of its line. */
  const FAR_SHARE = 0.75;

  const { marks, figure }: { marks: Marks; figure: Figure } = $props();
  const { viewport, traces } = $derived(figure.scene);
  const across = $derived(((marks.position ?? NaN) + 0.5 - viewport.left) / (viewport.right - viewport.left));
  const down = $derived(((marks.timeMs ?? NaN) - viewport.topMs) / (viewport.bottomMs - viewport.topMs));

  /** Empty if the trace is not among those drawn, since a neighbour's number would be wrong. */
  function traceLabel(): string {
    const trace = traces.find(({ position }) => position === marks.position);
    const last = figure.axisFields.length - 1;
    if (!trace) return '';
    return last < 0
      ? `Trace ${trace.traceIndex + 1}`
      : `${(figure.axisLabels ?? figure.axisFields)[last]} ${trace.headers[last]}`;
  }
</script>

{#if across >= 0 && across <= 1}
  <div class="upright" class:far={across > FAR_SHARE} data-mark="position" style:left="{100 * across}%">
    <span>{marks.positionLabel ?? traceLabel()}</span>
  </div>
{/if}
{#if down >= 0 && down <= 1}
  <div class="level" class:far={down > FAR_SHARE} data-mark="time" style:top="{100 * down}%">
    <span>{marks.timeLabel ?? formatOnAxis(marks.timeMs ?? 0, figureAxis(figure), 9)}</span>
  </div>
{/if}

<style>
  /* The picture has its own colours in both themes, and so have the marks on it. */
  div,
  span {
    position: absolute;
    background: #ffd400;
    pointer-events: none;
  }
  div {
    box-shadow: 0 0 0 0.5px rgb(0 0 0 / 0.6);
  }
  span {
    padding: 0 4px;
    color: #000;
    font-size: 11px;
    white-space: nowrap;
  }
  span:empty {
    display: none;
  }
  .upright {
    inset-block: 0;
    width: 1px;
  }
  .level {
    inset-inline: 0;
    height: 1px;
  }
  .upright.far span {
    right: 0;
  }
  .level.far span {
    bottom: 0;
  }
</style>
