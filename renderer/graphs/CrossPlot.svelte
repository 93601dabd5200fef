<script lang="ts">
  import type { Snippet } from 'svelte';
  import { plainNameIn } from '../../shared/display/field-names';
  import { app } from '../state/app.svelte';
  import type { Tab } from '../state/tab.svelte';
  import FieldSelect from '../widgets/FieldSelect.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { sampledRows } from './sampled-rows';
  import ScatterPlot from './ScatterPlot.svelte';

  const { tab, switcher }: { tab: Tab; switcher: Snippet } = $props();
  let x = $state('cdp');
  let y = $state('offset');

  const rows = sampledRows(
    () => tab,
    () =>
      tab.navigator.view && {
        view: tab.navigator.view.id,
        count: tab.navigator.count,
        fields: [x, y],
        scaled: app.preferences.scaled,
      },
  );
  const layers = $derived.by(() => {
    if (!rows.value) return [];
    const { traces, columns } = rows.value;
    const [xs, ys] = columns.map((column) => Float64Array.from<number | string>(column, Number));
    const selected = (values: Float64Array) => values.filter((_, at) => traces[at] === tab.navigator.traceIndex);
    return [
      { name: 'traces', colour: 'series-0', radiusPx: 1.5, opacity: 0.7, xs, ys, traces },
      {
        name: 'selected',
        colour: 'danger',
        radiusPx: 4,
        opacity: 1,
        xs: selected(xs),
        ys: selected(ys),
        traces: selected(traces),
      },
    ];
  });
  const nameOf = (name: string) => plainNameIn(tab.fields, name);
  const step = $derived(rows.input?.request.step ?? 1);
</script>

<div class="bar row">
  {@render switcher()}
  <FieldSelect fit label="Vertical axis" fields={tab.file.fields} value={y} onchange={(name) => (y = name)} />
  <span class="muted">against</span>
  <FieldSelect fit label="Horizontal axis" fields={tab.file.fields} value={x} onchange={(name) => (x = name)} />
  {#if step > 1}<span class="muted">1 trace in {step}</span>{/if}
  <Problem text={rows.error?.message} />
</div>
<ScatterPlot {tab} label="Cross-plot of {y} against {x}" x={nameOf(x)} y={nameOf(y)} {layers} />
