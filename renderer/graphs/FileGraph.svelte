<script lang="ts">
  import { plainNameIn } from '../../shared/display/field-names';
  import type { Snippet } from 'svelte';
  import type uPlot from 'uplot';
  import { costOf, describeCost } from '../../shared/protocol/scan-cost';
  import { sequence } from '../../shared/ranges';
  import { counted } from '../../shared/wording';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import FieldChooser from '../widgets/FieldChooser.svelte';
  import Plot from '../widgets/Plot.svelte';
  import {
    axis,
    onPointClick,
    paddedRange,
    plottable,
    SERIES_COLOURS,
    seriesColour,
    type PlotOptions,
  } from '../widgets/plots';
  import Popover from '../widgets/Popover.svelte';
  import Problem from '../widgets/Problem.svelte';

  /** A longer read waits until the user asks. */
  const UNASKED_SECONDS = 5;
  const { tab, switcher }: { tab: Tab; switcher: Snippet } = $props();
  const wanted = $derived({
    request: { file: tab.id, fields: tab.known(tab.display.graphFields), scaled: app.preferences.scaled },
    version: tab.version,
  });
  let asked = $state.raw<typeof wanted & { attempt: number }>();
  const cost = $derived(costOf(tab.file, { reads: 'index' }));
  const small = $derived(cost.seconds <= UNASKED_SECONDS && tab.file.complete && !tab.file.writing);
  const profile = new Resource(
    () => (wanted.request.fields.length === 0 ? undefined : small ? wanted : asked),
    ({ request }) => app.ask('profile', request),
  );
  const names = $derived(profile.input?.request.fields ?? []);
  const outdated = $derived(
    JSON.stringify([profile.input?.request, profile.input?.version]) !==
      JSON.stringify([wanted.request, wanted.version]),
  );
  const data = $derived.by((): uPlot.AlignedData | undefined => {
    const { binTraces = 1, lows = [], highs = [] } = profile.value ?? {};
    return (
      lows[0] && [
        sequence(1, lows[0].length, binTraces),
        ...lows.flatMap((low, at) => [plottable(highs[at]), plottable(low)]),
      ]
    );
  });

  function options(): PlotOptions {
    return {
      scales: { x: { time: false }, ...Object.fromEntries(names.map((_, at) => [`y${at}`, { range: paddedRange }])) },
      axes: [
        axis({ label: 'Trace', space: 90 }),
        ...names.map((name, at) =>
          axis({
            scale: `y${at}`,
            label: plainNameIn(tab.fields, name),
            side: at % 2 ? 1 : 3,
            size: 72,
            space: 13,
            stroke: seriesColour(at),
            ...(at > 0 && { grid: { show: false } }),
          }),
        ),
      ],
      series: [
        {},
        ...names.flatMap((_, at) =>
          [0, 1].map(() => ({ scale: `y${at}`, stroke: seriesColour(at), width: 1, points: { show: false } })),
        ),
      ],
      bands: names.map((_, at) => ({ series: [2 * at + 1, 2 * at + 2], fill: `${seriesColour(at)}40` })),
      hooks: onPointClick(
        (index, plot) => void messages.attempt(() => tab.navigator.goToTrace(plot.data[0][index] - 1)),
      ),
    };
  }
</script>

<div class="bar row">
  {@render switcher()}
  <Popover label="Fields">
    <FieldChooser
      fields={tab.file.fields}
      chosen={tab.display.graphFields}
      most={SERIES_COLOURS}
      onchange={(chosen) => (tab.display.graphFields = chosen)}
    />
  </Popover>
  {#if !small && outdated}
    <button class="primary" disabled={profile.loading} onclick={() => (asked = { ...wanted, attempt: Date.now() })}>
      Read all headers ({describeCost(cost)})
    </button>
  {/if}
  {#if profile.value && profile.value.binTraces > 1}<span class="muted">
      Lowest and highest of every {counted(profile.value.binTraces, 'trace')}
    </span>{/if}
  <Problem text={profile.error?.message} />
</div>
{#if data && (small || !outdated)}{#key profile.input}<Plot
      label="{names.join(', ')} over the whole file"
      {options}
      {data}
    />{/key}{/if}
