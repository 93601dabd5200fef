<script lang="ts">
  import type { Handle } from '../../shared/protocol/protocol';
  import { describeSampleDifferences } from '../../shared/protocol/report-text';
  import { counted, formatCount } from '../../shared/wording';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';

  const { tab, other, close }: DialogProps & { tab: Tab; other: Handle } = $props();
  const pair = $derived({ file: tab.id, other: other.id, scaled: app.preferences.scaled });
  const diff = new Resource(
    () => pair,
    (request) => app.ask('compare', request),
  );
  let traceNumber = $derived<number | null>(diff.value?.fields[0]?.first[0]?.trace ?? 1);
  let changedOnly = $state(false);
  const sides = new Resource(
    () => ({ ...pair, trace: Math.max(0, Math.round(traceNumber ?? 1) - 1) }),
    (request) => app.ask('sideBySide', request),
  );
</script>

<Dialog title="Compare {tab.file.name} with {other.name}" {close} working={diff.loading} width={1180}>
  <Problem text={diff.error?.message ?? sides.error?.message} />
  {#if diff.value}
    {@const { same, notes, traceCount, text, binary, fields, samples } = diff.value}
    <div role="status">
      <p><strong>{same ? 'The files have the same values.' : 'The files differ.'}</strong> {notes.join(' ')}</p>
      {#if traceCount.old !== traceCount.new}<p>
          Trace count: {formatCount(traceCount.old)} → {formatCount(traceCount.new)}
        </p>{/if}
      {#if text.length + binary.length > 0}<p>
          {counted(text.length, 'text line')} and {counted(binary.length, 'binary field')} differ.
        </p>{/if}
      {#each fields as { field, count, first } (field)}
        <p class="row">
          {field} differs in {counted(count, 'trace')}, first:
          {#each first as { trace } (trace)}<button
              type="button"
              class="link"
              aria-label="Show trace {trace}"
              onclick={() => (traceNumber = trace)}
            >
              {trace}
            </button>{/each}
        </p>
      {/each}
      {#if !same}{#each describeSampleDifferences(samples) as line (line)}<p>{line}</p>{/each}{/if}
    </div>
  {/if}
  <div class="row">
    <label>Trace<input type="number" min="1" bind:value={traceNumber} /></label>
    <label><input type="checkbox" bind:checked={changedOnly} />Only what differs</label>
  </div>
  <Scroller label="Headers side by side" height={420}>
    <table>
      <thead><tr><td></td><th class="path">This tab: {tab.file.path}</th><th class="path">{other.path}</th></tr></thead>
      {#each sides.value ?? [] as { title, rows } (title)}
        <tbody>
          <tr><th colspan="3" scope="rowgroup"><strong>{title}</strong></th></tr>
          {#each rows.filter((row) => !changedOnly || row.old !== row.new) as row (row.name)}
            <tr class:edited={row.old !== row.new}>
              <th scope="row">{row.name}{row.old === row.new ? '' : ' ≠'}</th>
              <td class="mono">{row.old}</td>
              <td class="mono">{row.new}</td>
            </tr>
          {/each}
        </tbody>
      {/each}
    </table>
  </Scroller>
</Dialog>

<style>
  .path {
    overflow-wrap: anywhere;
    white-space: normal;
  }
  td {
    width: 46%;
    font-size: 10.5px;
    white-space: pre;
  }
  thead td {
    width: auto;
  }
  th {
    white-space: nowrap;
  }
</style>
