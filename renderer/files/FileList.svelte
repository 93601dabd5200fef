<script lang="ts">
  import { File, Folder, X } from '@lucide/svelte';
  import { UserError } from '../../shared/errors';
  import type { Handle } from '../../shared/protocol/protocol';
  import { REQUEST_LIMITS } from '../../shared/protocol/request-limits';
  import { counted, formatCount } from '../../shared/wording';
  import type { Action } from '../state/action.svelte';
  import type { contentsOf } from './batch-contents';
  import { choose } from './files';

  interface Props {
    files: Handle[];
    contents: ReturnType<typeof contentsOf>;
    action: Action;
    height: number;
  }

  const ROW_PX = 24;
  /** Drawn beyond each edge, so that Tab has a row to scroll to. */
  const SPARE_ROWS = 4;
  let { files = $bindable(), contents, action, height }: Props = $props();
  let scrolledPx = $state(0);
  const first = $derived(Math.max(0, Math.floor(scrolledPx / ROW_PX) - SPARE_ROWS));
  const drawn = $derived(files.slice(first, first + Math.ceil(height / ROW_PX) + 2 * SPARE_ROWS));

  function add(purpose: 'seismic' | 'folder') {
    void action.run(async () => {
      const listed = new Set(files.map(({ path }) => path));
      const longer = [...files, ...(await choose(purpose)).filter(({ path }) => !listed.has(path))];
      if (longer.length > REQUEST_LIMITS.batchEntries)
        throw new UserError(
          `the list holds ${formatCount(REQUEST_LIMITS.batchEntries)} entries. Add the files' folder instead.`,
        );
      files = longer;
    });
  }
</script>

<div class="stack">
  <div class="row">
    <button type="button" onclick={() => add('seismic')}>Add files…</button>
    <button type="button" onclick={() => add('folder')}>Add a folder…</button>
    <button type="button" disabled={files.length === 0} onclick={() => (files = [])}>Clear</button>
    <span class="push" class:error={contents.error} role="status">
      {contents.loading ? 'Counting…' : (contents.error?.message ?? counted(contents.value?.fileCount ?? 0, 'file'))}
    </span>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must take the focus, to scroll by keyboard) -->
  <div
    class="scroll box"
    style:height="{height}px"
    role="group"
    aria-label="Files"
    tabindex="0"
    onscroll={({ currentTarget }) => (scrolledPx = currentTarget.scrollTop)}
  >
    {#if files.length === 0}<p class="padded muted">Add files, or a folder of them.</p>{/if}
    <div
      class="rows"
      style:height="{files.length * ROW_PX}px"
      style:padding-top="{Math.min(first, files.length) * ROW_PX}px"
    >
      {#each drawn as file (file.id)}
        {@const held = contents.value?.folders[file.id]}
        <div class="entry" style:height="{ROW_PX}px">
          {#if held === undefined}<File />{:else}<Folder />{/if}
          <span class="fill clip" title={file.path}>{file.name} <span class="muted">{file.path}</span></span>
          {#if held !== undefined}<span class="muted">{counted(held, 'file')}</span>{/if}
          <button
            type="button"
            class="quiet"
            aria-label="Remove {file.name}"
            onclick={() => (files = files.filter((other) => other !== file))}
          >
            <X />
          </button>
        </div>
      {/each}
    </div>
  </div>
</div>

<style>
  .rows {
    overflow-anchor: none;
    --control: 24px;
  }
  .entry {
    display: flex;
    align-items: center;
    gap: 6px;
    padding-left: 6px;
  }
</style>
