<script lang="ts">
  import { untrack } from 'svelte';
  import { parseDatumShift } from '../../shared/geo/crs';
  import { describeOutlines, type ShapeKind } from '../../shared/protocol/outline';
  import type { Handle } from '../../shared/protocol/protocol';
  import type { CrsChoice } from '../../shared/protocol/reproject';
  import { counted } from '../../shared/wording';
  import { contentsOf } from '../files/batch-contents';
  import FileList from '../files/FileList.svelte';
  import { choose, stemOf } from '../files/files';
  import { handOver } from '../files/hand-over';
  import { confirmCost } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { messages } from '../state/messages.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import CrsPicker from './CrsPicker.svelte';

  interface Props extends DialogProps {
    tab?: Tab;
    /** The files and folders that the list starts with, in place of the tab's file. */
    files?: readonly Handle[];
  }

  const SHOWN_FAILURES = 5;
  const { tab, files: given, close }: Props = $props();
  const action = new Action();
  let files = $state.raw<Handle[]>(untrack(() => [...(given ?? (tab ? [tab.file] : []))]));
  let format = $state<'shp' | 'geojson'>('shp');
  let shape = $state<ShapeKind | ''>('');
  let crs = $state.raw<CrsChoice>();
  let shiftText = $state('');
  const contents = contentsOf(() => files);
  const system = new Resource(
    () => crs,
    (crs) => app.ask('describeCrs', { crs }),
  );
  const known = $derived(crs && !system.loading && !system.error ? system.value : undefined);
  const needsShift = $derived(format === 'geojson' && known !== undefined && known.datum !== 'WGS 84');
  const shift = $derived(needsShift ? parseDatumShift(shiftText) : undefined);
  const ready = $derived(files.length > 0 && (known ? !needsShift || shift !== undefined : !crs && format === 'shp'));
  const single = $derived(contents.value?.fileCount === 1);
  const unsaved = $derived(
    app.tabs.filter(({ file }) => file.pending.length > 0 && files.some(({ path }) => file.path.startsWith(path))),
  );

  async function start() {
    const ids = files.map(({ id }) => id);
    await confirmCost(app, 'Outlining', await app.ask('costOfFiles', { files: ids, headersOnly: true }));
    const [output] = await choose(
      'saveOutline',
      `${files.length === 1 ? stemOf(files[0].name) : 'outlines'}.${format}`,
    );
    if (!output) return;
    const request = { files: ids, output: output.id, crs, shift, shape: shape || undefined };
    await handOver(close, async () => {
      const { written, skipped } = await app.ask('exportOutlines', request);
      if (written.length > 0) messages.tell(describeOutlines(written));
      if (skipped.length > 0)
        messages.add({
          kind: 'error',
          text: `Left out ${counted(skipped.length, 'file')}. ${skipped.slice(0, SHOWN_FAILURES).join(' ')}`,
        });
    });
  }
</script>

<Dialog
  title="Export outlines"
  {close}
  {action}
  width={680}
  submit={{ label: 'Export…', run: start, disabled: !ready }}
>
  <FileList bind:files {contents} {action} height={170} />
  {#if unsaved.length > 0}
    <p class="warning">Unsaved edits are included: {unsaved.map(({ file }) => file.name).join(', ')}.</p>
  {/if}
  <div class="row">
    <label>
      Format
      <select aria-label="Format" bind:value={format}>
        <option value="shp">Shapefile, in the files' own system</option>
        <option value="geojson">GeoJSON, in WGS 84</option>
      </select>
    </label>
    <label>
      Shape
      <select aria-label="Shape" bind:value={shape}>
        <option value="">A line for 2D, an area for 3D</option>
        <option value="line">A line</option>
        <option value="area">An area</option>
      </select>
    </label>
  </div>
  <CrsPicker label="The files are in" bind:value={crs} />
  {#if needsShift}
    <label>
      Datum shift to WGS 84
      <input class="fill" placeholder="DX,DY,DZ[,RX,RY,RZ,S]" spellcheck="false" bind:value={shiftText} />
    </label>
    <p class={shiftText.trim() && !shift ? 'warning' : 'muted'}>
      Give the survey's own 3 or 7 numbers, in metres, arc seconds (position vector) and ppm, or 0,0,0 if the datums
      coincide.
    </p>
  {:else if !crs}
    <p class="muted">
      {format === 'shp'
        ? 'With no system chosen, the shapefile has no .prj, and a GIS will ask for one.'
        : 'Choose the system that the files are in, so that they can be converted.'}
    </p>
  {/if}
  {#if format === 'shp' && !shape && !single}
    <p class="muted">
      If there are both areas and lines, the lines go to NAME-lines.shp, which is replaced whenever NAME.shp is.
    </p>
  {/if}
</Dialog>
