<script lang="ts">
  import { ArrowUp, File, Folder } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import type { Handle } from '../../shared/protocol/protocol';
  import { CHOICES, type ChoicePurpose } from '../../shared/protocol/request-limits';
  import { counted, formatBytes } from '../../shared/wording';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { ask } from '../state/questions';
  import { Resource } from '../state/resource.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';

  const {
    purpose,
    suggestedName = '',
    close,
  }: DialogProps<Handle[]> & { purpose: ChoicePurpose; suggestedName?: string } = $props();
  const { title, picks, extensions } = $derived(CHOICES[purpose]);
  const action = new Action();
  let folder = $state(app.browsedFolder);
  let name = $state(untrack(() => suggestedName));
  let ticked = $state.raw<string[]>([]);
  let showAll = $state(false);

  const listing = new Resource(
    () => ({ folder }),
    (request) => app.ask('browse', request),
  );
  const entries = $derived(
    (listing.value?.entries ?? []).filter(
      (entry) =>
        entry.folder || showAll || extensions?.some((extension) => entry.name.toLowerCase().endsWith(`.${extension}`)),
    ),
  );
  const files = $derived(entries.filter((entry) => !entry.folder));
  const tickedPaths = $derived(new Set(ticked));

  function enter(path: string) {
    folder = app.browsedFolder = path;
    ticked = [];
    if (picks !== 'output') name = '';
  }

  async function finish() {
    const typed = /^([/\\]|\w:)/.test(name) ? name : `${listing.value?.folder ?? '.'}/${name}`;
    if (picks !== 'folder' && ticked.length < 2 && (await app.ask('browse', { folder: typed }).catch(() => undefined)))
      return enter(typed);
    const handles = await Promise.all(
      (ticked.length > 1 ? ticked : [typed]).map((path) => app.ask('pick', { purpose, path })),
    );
    if (
      picks === 'output' &&
      handles[0].exists &&
      !(await ask(`Replace ${handles[0].name}?`, 'A file with this name is there already.', ['Replace']))
    )
      return;
    close(handles);
  }

  function tickAll(chosen: typeof entries) {
    ticked = chosen.map(({ path }) => path);
    name = chosen.at(-1)?.name ?? '';
  }

  function tick(entry: (typeof entries)[number], event: MouseEvent) {
    const from = files.findIndex(({ path }) => path === ticked[0]);
    if (picks === 'files' && event.shiftKey && from >= 0) {
      const to = files.indexOf(entry);
      return tickAll(from <= to ? files.slice(from, to + 1) : files.slice(to, from + 1).reverse());
    }
    const adds = picks === 'files' && (event.ctrlKey || event.metaKey);
    ticked = !adds
      ? [entry.path]
      : ticked.includes(entry.path)
        ? ticked.filter((path) => path !== entry.path)
        : [...ticked, entry.path];
    name = entries.find(({ path }) => path === ticked.at(-1))?.name ?? '';
  }
</script>

<Dialog
  {title}
  {close}
  {action}
  submit={{
    label: picks === 'output' ? 'Save here' : 'Choose',
    run: finish,
    disabled: picks !== 'folder' && name === '',
  }}
>
  <div class="row">
    <label class="fill">
      {picks === 'folder' ? 'Subfolder' : 'Name or path'}<input
        class="fill"
        bind:value={name}
        oninput={() => (ticked = [])}
      />
    </label>
    {#if extensions}<label><input type="checkbox" bind:checked={showAll} />All files</label>{/if}
  </div>
  <div class="row">
    <button
      type="button"
      aria-label="Parent folder"
      disabled={!listing.error && !listing.value?.parent}
      onclick={() => enter(listing.value?.parent ?? '.')}
    >
      <ArrowUp />
    </button>
    <span class="fill clip muted">{listing.value?.folder}</span>
    {#if ticked.length > 1}<span>{counted(ticked.length, 'file')}</span>{/if}
    {#if picks === 'files'}<button type="button" disabled={files.length === 0} onclick={() => tickAll(files)}>
        Select all
      </button>{/if}
  </div>
  <Problem text={listing.error?.message} />
  <Scroller label="Folder contents" height={300}>
    {#each entries as entry (entry.path)}
      {#if entry.folder}
        <button type="button" class="quiet entry" onclick={() => enter(entry.path)}>
          <Folder /><span class="clip">{entry.name}</span>
        </button>
      {:else}
        <button
          type="button"
          class="quiet entry"
          aria-pressed={tickedPaths.has(entry.path)}
          onclick={(event) => tick(entry, event)}
          ondblclick={() => action.run(finish)}
        >
          <File /><span class="clip">{entry.name}</span><span class="push muted">{formatBytes(entry.bytes)}</span>
        </button>
      {/if}
    {/each}
    {#if listing.value?.cut}<p class="padded muted">There are more entries than can be listed. Type the name.</p>{/if}
  </Scroller>
</Dialog>

<style>
  .entry {
    display: flex;
    width: 100%;
  }
</style>
