<script lang="ts">
  import { untrack } from 'svelte';
  import type uPlot from 'uplot';
  import { plainName } from '../../shared/display/field-names';
  import { MARGIN } from '../../shared/display/figure';
  import type { Tab } from '../state/tab.svelte';
  import FieldChooser from '../widgets/FieldChooser.svelte';
  import Plot from '../widgets/Plot.svelte';
  import {
    axis,
    endsOf,
    onPointClick,
    paddedRange,
    plottable,
    plottedValues,
    SERIES_COLOURS,
    seriesColour,
    type PlotOptions,
  } from '../widgets/plots';
  import Popover from '../widgets/Popover.svelte';

  const { tab }: { tab: Tab } = $props();
  const { display, navigator } = $derived(tab);
  const figure = $derived(display.figure);
  const joinedNames = $derived(figure?.fields.slice(figure.axisFields.length).join() ?? '');
  const names = $derived(joinedNames.split(',').filter(Boolean));
  const labels = $derived(names.map((name) => plainName(tab.fields.find(name) ?? { name, label: name })));
  const traces = $derived(figure?.scene.traces ?? []);
  const valuesOf = (trace: (typeof traces)[number]) => trace.headers.slice(-names.length);
  const data = $derived<uPlot.AlignedData>([
    traces.map(({ position }) => position + 0.5),
    ...names.map((_, at) => plottable(traces.map((trace) => valuesOf(trace)[at]))),
  ]);
  let hovered = $state<number | null>();
  const shown = $derived(
    traces[hovered ?? -1] ??
      traces.find(({ position }) => position === (display.pointer?.position ?? navigator.cursor)),
  );

  /** Each field has a scale of its own. The first two have axes, in the margins that the picture leaves. */
  function options(): PlotOptions {
    const sides = names.slice(0, 2).map((name, at) =>
      axis({
        scale: name,
        side: at === 0 ? 3 : 1,
        size: at === 0 ? MARGIN.left : MARGIN.right,
        splits: (plot) => endsOf(plottedValues(plot, at + 1)),
        stroke: seriesColour(at),
        ...(at > 0 && { grid: { show: false } }),
      }),
    );
    return {
      padding: [6, names.length > 1 ? 0 : MARGIN.right, 6, 0],
      cursor: { y: false, drag: { x: false } },
      scales: {
        x: {
          time: false,
          range: () => untrack(() => [figure?.scene.viewport.left ?? 0, figure?.scene.viewport.right ?? 1]),
        },
        ...Object.fromEntries(names.map((name) => [`${name} value`, { range: paddedRange }])),
      },
      axes: [{ show: false }, ...sides.map((side) => ({ ...side, scale: `${side.scale} value` }))],
      series: [
        {},
        ...names.map((name, at) => ({
          scale: `${name} value`,
          stroke: seriesColour(at),
          width: 1.25,
          points: { size: 4, fill: seriesColour(at) },
        })),
      ],
      hooks: {
        ...onPointClick((index) => navigator.select(traces[index].position)),
        setCursor: [({ cursor }) => (hovered = cursor.idx)],
      },
    };
  }
</script>

<div class="pane graph" class:empty={names.length === 0}>
  <div class="row legend">
    <Popover label="Graph…" quiet>
      <FieldChooser
        fields={tab.file.fields}
        chosen={display.graphFields}
        most={SERIES_COLOURS}
        onchange={(chosen) => (display.graphFields = chosen)}
      />
    </Popover>
    {#each names as name, at (name)}
      <span class="entry" title="{labels[at]} ({name})" style:color="var(--series-{at})">
        <span class="clip">
          {labels[at]}{#if labels[at] !== name}<span class="short muted">({name})</span>{/if}
        </span>
        {shown ? valuesOf(shown)[at] : ''}
      </span>
    {/each}
  </div>
  {#if names.length > 0}<Plot label="Graph of {labels.join(', ')}" {options} {data} />{/if}
</div>

<style>
  .graph {
    flex: none;
    height: 56px;
  }
  .empty {
    height: auto;
  }
  .legend {
    column-gap: 14px;
    font-size: 11px;
    flex-wrap: nowrap;
    --control: 18px;
  }
  .entry {
    display: flex;
    gap: 6px;
    min-width: 0;
    white-space: nowrap;
  }
  .short {
    margin-left: 5px;
  }
</style>
