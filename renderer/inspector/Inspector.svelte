<script lang="ts">
  import { meaningOf } from '../../shared/format/codes';
  import { byteLabel } from '../../shared/format/field';
  import { formatCount } from '../../shared/wording';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';

  const { tab }: { tab: Tab } = $props();
  let hideZeros = $state(false);

  const header = new Resource(
    () =>
      tab.file.layout.traceCount > 0
        ? {
            start: Math.min(tab.navigator.traceIndex, tab.file.layout.traceCount - 1),
            fields: tab.file.fields.map(({ name }) => name),
            version: tab.version,
          }
        : undefined,
    ({ start, fields }) =>
      Promise.all(
        [false, true].map((scaled) =>
          app.ask('rows', { file: tab.id, view: 0, start, count: 1, step: 1, fields, scaled }),
        ),
      ),
    () => tab.navigator.hurrying,
  );
  const lines = $derived.by(() => {
    const [raw, scaled] = header.value ?? [];
    const all = (header.input?.fields ?? []).flatMap((name, at) => {
      const field = tab.fields.find(name);
      return field
        ? [
            {
              field,
              raw: String(raw.columns[at][0]),
              scaled: String(scaled.columns[at][0]),
              edited: raw.edited[at][0] === 1,
            },
          ]
        : [];
    });
    return all.filter((line) => !hideZeros || line.raw !== '0' || line.scaled !== '0' || line.edited);
  });
</script>

<aside class="pane" class:outdated={tab.navigator.hurrying} aria-label="Selected trace">
  <div class="bar row">
    <h2>{header.input ? `Trace ${formatCount(header.input.start + 1)}` : 'No trace'}</h2>
    <label class="push muted"><input type="checkbox" bind:checked={hideZeros} />Hide zeros</label>
  </div>
  <Problem text={header.error?.message} />
  <Scroller label="Fields of the selected trace">
    <table>
      <thead><tr><th>Field</th><th>Bytes</th><th class="number">Value</th></tr></thead>
      <tbody>
        {#each lines as { field, raw, scaled, edited } (field.name)}
          {@const meaning = raw === '0' ? '' : meaningOf(field.codes, Number(raw))}
          <tr class:edited class:muted={raw === '0' && !edited} title={field.label} data-field={field.name}>
            <th scope="row">{field.name}</th>
            <td class="muted bytes">{byteLabel(field)}</td>
            <td class="number">
              {raw}
              {#if scaled !== raw}<small class="muted">scaled {scaled}</small>{/if}
              {#if meaning}<small class="muted">{meaning}</small>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
</aside>

<style>
  .bar {
    min-height: 31px;
  }
  tr {
    vertical-align: baseline;
  }
  .bytes {
    white-space: nowrap;
  }
  small {
    display: block;
    font-size: 11px;
  }
</style>
