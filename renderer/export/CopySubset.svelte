<script lang="ts">
  import { untrack } from 'svelte';
  import { SAMPLE_FORMATS } from '../../shared/format/samples';
  import type { ByteOrder } from '../../shared/format/value-types';
  import { parseSortKeys } from '../../shared/expression/selection';
  import { counted } from '../../shared/wording';
  import { confirmScan } from '../scans/consent';
  import { copyWork } from '../scans/work';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { choose, extensionOf, stemOf } from '../files/files';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import { handOver } from '../files/hand-over';
  import { Scope } from '../navigation/scope.svelte';
  import ScopeChooser from '../navigation/ScopeChooser.svelte';

  const ANY_TIME = 1e12;
  const { tab, close }: DialogProps & { tab: Tab } = $props();
  const scope = new Scope(untrack(() => tab));
  const action = new Action();
  const { quantity, unit, perMs } = $derived(tab.display.axis);
  let sort = $state('');
  let from = $state<number | null>(null);
  let to = $state<number | null>(null);
  let extension = $state(untrack(() => extensionOf(tab)));
  let format = $state<number>();
  let byteOrder = $state<ByteOrder>();
  let clip = $state(false);
  let repair = $state(untrack(() => tab.file.warnings.length > 0));

  async function start() {
    const selection = {
      ...scope.checked(),
      sort: sort.trim() ? parseSortKeys(sort) : undefined,
      scaled: app.preferences.scaled,
    };
    const timeMs: [number, number] | undefined =
      from === null && to === null ? undefined : [(from ?? -ANY_TIME) / perMs, (to ?? ANY_TIME) / perMs];
    await confirmScan(tab, 'Copying', ...copyWork(tab.file, selection));
    const [output] = await choose('saveSeismic', `${stemOf(tab.file.name)}-subset${extension}`);
    if (!output) return;
    const request = {
      file: tab.id,
      output: output.id,
      selection,
      timeMs,
      format: extension === '.su' ? undefined : format,
      byteOrder,
      clip,
      repair,
    };
    await handOver(close, async () => {
      const { traceCount, notes } = await app.ask('copy', request);
      messages.tell([`Wrote ${counted(traceCount, 'trace')} to ${output.name}.`, ...notes].join(' '));
    });
  }
</script>

<Dialog title="Copy a subset of {tab.file.name}" {close} {action} submit={{ label: 'Copy…', run: start }}>
  <ScopeChooser {scope} fields={tab.file.fields} />
  <div class="form">
    <label>Sort by<input class="mono" placeholder="cdp,-offset" bind:value={sort} /></label>
    <span>{quantity === 'time' ? 'Time' : 'Depth'}{unit && ` (${unit})`}</span>
    <div class="row">
      <input type="number" step="any" aria-label="From time" placeholder="start" bind:value={from} /> to
      <input type="number" step="any" aria-label="To time" placeholder="end" bind:value={to} />
    </div>
    <label>
      Kind of file<select bind:value={extension}>
        <option value=".sgy">SEG-Y</option><option value=".su">Seismic Unix (.su)</option>
      </select>
    </label>
    <label>
      Sample format
      <select bind:value={format} disabled={extension === '.su'}>
        <option value={undefined}>{extension === '.su' ? 'IEEE float' : 'as it is'}</option>
        {#each SAMPLE_FORMATS as { code, label } (code)}<option value={code}>{code}, {label}</option>{/each}
      </select>
    </label>
    <label>
      Byte order
      <select bind:value={byteOrder}>
        <option value={undefined}>as it is</option><option value="big">big-endian</option><option value="little">
          little-endian
        </option>
      </select>
    </label>
  </div>
  <label><input type="checkbox" bind:checked={clip} />Clip samples that do not fit the new format</label>
  <label><input type="checkbox" bind:checked={repair} />Repair: right counts, no tape label, no cut trace</label>
  {#if tab.file.pending.length > 0}<p class="muted">The copy includes the unsaved edits.</p>{/if}
</Dialog>
