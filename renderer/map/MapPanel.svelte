<script lang="ts">
  import { sampledRows } from '../graphs/sampled-rows';
  import ScatterPlot from '../graphs/ScatterPlot.svelte';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { COORDINATE_FIELDS, POINT_KINDS, pointLayers } from './positions';

  const { tab }: { tab: Tab } = $props();
  const { navigator } = $derived(tab);
  const fields = $derived(tab.known(COORDINATE_FIELDS));
  const hidden = $state<Record<string, boolean>>({});

  const survey = sampledRows(
    () => tab,
    () => ({ view: 0, count: tab.file.layout.traceCount, fields, scaled: true }),
  );
  const gather = sampledRows(
    () => tab,
    () => (navigator.view?.id ? { view: navigator.view.id, count: navigator.count, fields, scaled: true } : undefined),
  );
  const selected = new Resource(
    () => ({ start: navigator.traceIndex, version: tab.version }),
    ({ start }) => app.ask('rows', { file: tab.id, view: 0, start, count: 1, step: 1, fields, scaled: true }),
  );
  const all = $derived(
    survey.value ? pointLayers(survey.value, fields, { radiusPx: 1.25, opacity: gather.value ? 0.3 : 0.9 }) : [],
  );
  const marks = $derived(selected.value ? pointLayers(selected.value, fields, { radiusPx: 3.5, opacity: 1 }) : []);
  const layers = $derived(
    [
      ...all,
      ...(gather.value ? pointLayers(gather.value, fields, { radiusPx: 2, opacity: 1 }) : []),
      ...marks.map((mark) => ({ ...mark, colour: 'text', radiusPx: 5 })),
      ...marks,
    ].filter(({ name }) => !hidden[name]),
  );
  const step = $derived(survey.input?.request.step ?? 1);
</script>

<div class="map">
  {#if survey.value && all.length === 0}
    <p class="fill padded muted">
      The traces have no coordinates. If they are at other bytes, define sx, sy, gx or gy there as custom fields.
    </p>
  {:else}
    <ScatterPlot {tab} label="Map of sources, receivers and midpoints" x="X" y="Y" equalAspect {layers} />
    <div class="stack padded">
      {#each POINT_KINDS.filter((kind) => all.some(({ name }) => name === kind.name)) as { name, colour } (name)}
        <label style:color="var(--{colour})">
          <input type="checkbox" checked={!hidden[name]} onchange={() => (hidden[name] = !hidden[name])} />{name}
        </label>
      {/each}
      {#if step > 1}<span class="muted">1 trace in {step}</span>{/if}
      <Problem text={survey.error?.message} />
    </div>
  {/if}
</div>

<style>
  .map {
    display: flex;
    height: 100%;
  }
  .stack {
    max-width: 200px;
  }
</style>
