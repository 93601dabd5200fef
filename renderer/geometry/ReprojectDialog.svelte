<script lang="ts">
  import { ANGLE_UNIT_NAMES, ANGLE_UNITS, type AngleUnit } from '../../shared/geo/angles';
  import { parseDatumShift } from '../../shared/geo/crs';
  import { crsClues } from '../../shared/geo/text-clues';
  import type { Handle } from '../../shared/protocol/protocol';
  import type { CrsChoice } from '../../shared/protocol/reproject';
  import { BatchRun } from '../batch/batch-run.svelte';
  import BatchReport from '../batch/BatchReport.svelte';
  import { confirmScan } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import CrsPicker from './CrsPicker.svelte';
  import PlacingPreview from './PlacingPreview.svelte';

  /** A tab's file as a pending edit, or else `files`. */
  const { tab, files = [], close }: DialogProps & { tab?: Tab; files?: readonly Handle[] } = $props();
  const action = new Action();
  let from = $state.raw<CrsChoice>();
  let to = $state.raw<CrsChoice>();
  let shiftText = $state('');
  let angles = $state<AngleUnit>('seconds');
  let keepLengths = $state(false);
  let note = $state(false);

  const headers = new Resource(
    () => tab?.id,
    (file) => app.ask('fileHeaders', { file }),
  );
  const clues = $derived(crsClues(headers.value?.text.flatMap(({ lines }) => lines) ?? []));
  const systems = new Resource(
    () => from && to && [from, to],
    (both) => Promise.all(both.map((crs) => app.ask('describeCrs', { crs }))),
  );
  const shift = $derived(parseDatumShift(shiftText));
  const isShiftWrong = $derived(!shift && shiftText.trim() !== '');
  const asked = $derived(
    from && to && !systems.error && !isShiftWrong ? { from, to, shift, angles, keepLengths, note } : undefined,
  );
  const run = new BatchRun(
    () => files,
    () => asked && { kind: 'reproject', ...asked },
    () => close(),
  );
  const prepared = new Resource(
    () => tab && asked && { file: tab.id, ...asked },
    (request) => app.ask('prepareReprojection', request),
  );
  // The messages are written for the command line.
  const error = $derived(
    isShiftWrong
      ? 'A datum shift is 3 or 7 numbers, like -87,-98,-121.'
      : prepared.error?.message.replace(/with --datum-shift \S+,/, 'above,'),
  );

  async function apply(tab: Tab) {
    await confirmScan(tab, 'The positions show at once. Checking all of them', { reads: 'index' });
    await app.ask('acceptTable', { file: tab.id, force: false });
    close();
  }
</script>

<Dialog
  title="Reproject"
  {close}
  {action}
  working={prepared.loading}
  width={720}
  submit={tab ? { label: 'Apply', run: () => apply(tab), disabled: prepared.loading || !prepared.value } : run.submit}
>
  {#if clues.lines.length > 0}
    <div role="group" aria-label="The text header says">
      <p class="muted">The text header says:</p>
      {#each clues.lines as line, at (at)}<div class="clip"><code>{line}</code></div>{/each}
    </div>
  {/if}
  <CrsPicker label="From" bind:value={from} />
  {#if !from && clues.codes.length > 0}
    <div class="row">
      {#each clues.codes as code (code)}
        <button type="button" onclick={() => (from = { text: `EPSG:${code}` })}>From EPSG:{code}</button>
      {/each}
    </div>
  {/if}
  <CrsPicker label="To" bind:value={to} />
  <label title="From the first datum to the second, in metres, arc seconds (position vector) and ppm">
    Datum shift
    <input class="fill" placeholder="DX,DY,DZ or DX,DY,DZ,RX,RY,RZ,S, if the datums differ" bind:value={shiftText} />
  </label>
  <div class="row">
    {#if !tab || headers.value?.text.length}
      <label><input type="checkbox" bind:checked={note} />Note the new system in the text header</label>
    {/if}
    {#if systems.value?.[1].angular}
      <label>
        Angles in
        <select bind:value={angles}>
          {#each ANGLE_UNIT_NAMES as value (value)}<option {value}>{ANGLE_UNITS[value].label}</option>{/each}
        </select>
      </label>
    {/if}
    {#if !tab || keepLengths || prepared.value?.convertsLengths}
      <label><input type="checkbox" bind:checked={keepLengths} />Leave offsets and elevations as they are</label>
    {/if}
  </div>
  {#each prepared.value?.report ?? [] as sentence (sentence)}<p>{sentence}</p>{/each}
  {#each prepared.value?.warnings ?? [] as sentence (sentence)}<p class="warning">{sentence}</p>{/each}
  {#if tab}
    <PlacingPreview edit={{ kind: 'reproject' }} preview={prepared.value?.preview} {error} />
  {:else}
    <Problem text={error} />
    <BatchReport {run} />
  {/if}
</Dialog>
