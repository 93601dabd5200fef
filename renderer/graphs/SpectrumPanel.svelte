<script lang="ts">
  import { unpackTile } from '../../shared/display/tile';
  import { floatsOf } from '../../shared/display/trace-rows';
  import { powerOfTwoAbove } from '../../shared/display/viewport';
  import { formatOnAxis } from '../../shared/format/axis';
  import { sequence } from '../../shared/ranges';
  import { counted, formatRounded } from '../../shared/wording';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Plot from '../widgets/Plot.svelte';
  import { axis, paddedRange, plottable, seriesColour, type PlotOptions } from '../widgets/plots';
  import Problem from '../widgets/Problem.svelte';
  import { NO_PROCESSING } from '../../shared/display/settings';

  const SPECTRUM_TRACES = 100;
  const TRACE_VALUES = 32_768;
  const { tab }: { tab: Tab } = $props();
  const { display, navigator } = $derived(tab);

  const spectrum = new Resource(
    () => {
      const box = display.box ?? display.viewport;
      if (!box || !display.stage) return undefined;
      const start = Math.round(box.left);
      const span = Math.max(1, Math.round(box.right) - start);
      const step = Math.ceil(span / SPECTRUM_TRACES);
      const { view, processing } = display.stage;
      return {
        request: {
          file: tab.id,
          view,
          start,
          count: Math.ceil(span / step),
          step,
          processing,
          windowMs: [box.topMs, box.bottomMs] as [number, number],
        },
        version: tab.version,
      };
    },
    ({ request }) => app.ask('spectrum', request),
    () => navigator.hurrying,
  );

  const trace = new Resource(
    () => (navigator.count > 0 ? { start: navigator.traceIndex, version: tab.version } : undefined),
    async ({ start }) => {
      const reduction = tab.file.layout.samplesPerTrace / TRACE_VALUES;
      const bin = reduction > 2 ? powerOfTwoAbove(2 * reduction) : 1;
      return unpackTile(
        await app.ask('tile', {
          file: tab.id,
          view: 0,
          start,
          count: 1,
          step: 1,
          processing: NO_PROCESSING,
          bin,
          fields: [],
          scaled: false,
        }),
        0,
        1,
      ).at(0);
    },
  );

  const lineOptions = (x: string, y: string) => (): PlotOptions => ({
    scales: { x: { time: false }, y: { range: paddedRange } },
    axes: [axis({ label: x }), axis({ label: y, size: 56, space: 13 })],
    series: [{}, { stroke: seriesColour(0), width: 1.25 }],
  });
  const { quantity, unit, perMs, frequencyUnit, hzPerUnit } = $derived(display.axis);
  const spectrumOptions = $derived(
    lineOptions(`${quantity === 'time' ? 'frequency' : 'wavenumber'} (${frequencyUnit})`, 'dB'),
  );
  const traceOptions = $derived(lineOptions(unit ? `${quantity} (${unit})` : quantity, 'amplitude'));
</script>

<div class="halves">
  <div class="pane" class:outdated={navigator.hurrying}>
    <div class="row caption">
      <button
        aria-pressed={display.tool === 'spectrum'}
        onclick={() => (display.tool = display.tool === 'spectrum' ? 'pan' : 'spectrum')}
      >
        Draw a box
      </button>
      {#if display.box}<button onclick={() => (display.box = undefined)}>Whole picture</button>{/if}
      {#if spectrum.input}
        {@const { count, windowMs } = spectrum.input.request}
        <span class="muted">
          Spectrum of {counted(count, 'trace')}, {formatRounded(windowMs[0] * perMs)} to {formatOnAxis(
            windowMs[1],
            display.axis,
            4,
          )}, as displayed
        </span>
      {/if}
    </div>
    <Problem text={spectrum.error?.message} />
    {#if spectrum.value}<Plot
        label="Amplitude spectrum"
        options={spectrumOptions}
        data={[spectrum.value.hz.map((hz) => hz / hzPerUnit), spectrum.value.db]}
      />{/if}
  </div>
  <div class="pane">
    {#if trace.value}
      {@const { traceIndex, startMs, stepMs } = trace.value}
      {@const values = floatsOf(trace.value)}
      <p class="row caption muted">Trace {traceIndex + 1}, as stored</p>
      <Plot
        label="Samples of the selected trace"
        options={traceOptions}
        data={[sequence(startMs * perMs, values.length, stepMs * perMs), plottable(values)]}
      />
    {/if}
  </div>
</div>

<style>
  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
    height: 100%;
  }
  .caption {
    min-height: 30px;
    padding: 3px var(--gap);
  }
</style>
