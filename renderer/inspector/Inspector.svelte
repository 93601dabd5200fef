<script lang="ts">
  import { meaningOf } from '../../shared/format/codes';
  import { formatCount } from '../../shared/wording';
  import FillButton from '../layout/FillButton.svelte';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { showContextMenu, showMenuAt } from '../widgets/context-menu';
  import { fullName, searchFields, shortNameAndBytes } from '../widgets/field-search';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import { rowMenu, type Line } from './row-menu';

  const { tab }: { tab: Tab } = $props();
  let hideZeros = $state(false);
  let search = $state('');
  /** The one row that Tab stops at. The arrows reach the others. */
  let current = $state<string>();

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
    const names = header.input?.fields ?? [];
    const all = searchFields(tab.file.fields, search).flatMap((field): Line[] => {
      const at = names.indexOf(field.name);
      if (at < 0) return [];
      return [
        {
          field,
          raw: String(raw.columns[at][0]),
          scaled: String(scaled.columns[at][0]),
          edited: raw.edited[at][0] === 1,
        },
      ];
    });
    // A field that is asked for by name is shown even if it is zero.
    return all.filter((line) => !hideZeros || search.trim() || line.raw !== '0' || line.scaled !== '0' || line.edited);
  });
  const stop = $derived(lines.find(({ field }) => field.name === current) ?? lines[0]);

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, line: Line) {
    const { key, currentTarget: row } = event;
    if (key === 'ArrowDown') (row.nextElementSibling as HTMLElement | null)?.focus();
    else if (key === 'ArrowUp') (row.previousElementSibling as HTMLElement | null)?.focus();
    else if (key === 'Enter' || (key === 'F10' && event.shiftKey))
      showMenuAt(row.getBoundingClientRect(), line.field.label, rowMenu(tab, line, lines));
    else return;
    event.preventDefault();
  }
</script>

<aside class="pane" class:outdated={tab.navigator.hurrying} aria-label="Selected trace">
  <div class="bar row">
    <h2>{header.input ? `Trace ${formatCount(header.input.start + 1)}` : 'No trace'}</h2>
    <FillButton name="trace" what="the trace's header" />
    <input
      class="fill"
      type="search"
      aria-label="Search the trace header"
      placeholder="Find field"
      bind:value={search}
    />
    <label class="push muted"><input type="checkbox" bind:checked={hideZeros} />Hide zeros</label>
  </div>
  <Problem text={header.error?.message} />
  <Scroller label="Fields of the selected trace">
    <table>
      <thead><tr><th>Field</th><th class="number">Value</th></tr></thead>
      <tbody>
        {#each lines as line (line.field.name)}
          {@const { field, raw, scaled, edited } = line}
          {@const meaning = raw === '0' ? '' : meaningOf(field.codes, Number(raw))}
          <tr
            class:edited
            class:muted={raw === '0' && !edited}
            title={fullName(field)}
            data-field={field.name}
            tabindex={line === stop ? 0 : -1}
            onfocus={() => (current = field.name)}
            onkeydown={(event) => onkeydown(event, line)}
            oncontextmenu={(event) => showContextMenu(event, field.label, rowMenu(tab, line, lines))}
          >
            <th scope="row">
              <div class="clip">{field.label}</div>
              <small class="muted clip">{shortNameAndBytes(field)}</small>
            </th>
            <td class="number">
              {raw}
              {#if scaled !== raw}<small class="muted">scaled {scaled}</small>{/if}
              {#if meaning}<small class="muted">{meaning}</small>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if header.value && search.trim() && lines.length === 0}<p class="muted padded">No field matches.</p>{/if}
  </Scroller>
</aside>

<style>
  .bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr) max-content;
    gap: 0 var(--gap);
  }
  .bar > :global(button) {
    justify-self: end;
  }
  table,
  thead,
  tbody {
    display: block;
  }
  thead {
    position: sticky;
    top: 0;
  }
  thead tr {
    display: flex;
  }
  thead th {
    flex: 1;
  }
  input[type='search'] {
    min-width: 70px;
  }
  /* Each row shares out its own width, so that one long value does not shorten every name. */
  tbody tr {
    display: flex;
    scroll-margin-top: var(--row);
    border-bottom: 1px solid var(--chrome);
  }
  tbody th {
    /* The name gives way, and the value never does. */
    flex: 1;
    min-width: 0;
  }
  tbody th,
  td {
    line-height: 14px;
  }
  td small {
    width: max-content;
    max-width: 120px;
    margin-left: auto;
  }
  small {
    display: block;
    font-size: 11px;
  }
</style>
