<script lang="ts">
  import { ArrowDown, ArrowUp, CircleX, TriangleAlert } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import { clamp } from '../../shared/ranges';
  import { app } from '../state/app.svelte';
  import { COLUMNS, NAME, type Column } from './columns';
  import type { FolderTab } from './folder-tab.svelte';
  import { rowInput, tableInput } from './table-input';

  const ROW_PX = 22;
  const SPARE_ROWS = 8;
  const NAME_PX = { perLetter: 6.6, around: 40, most: 340 };
  const { folder }: { folder: FolderTab } = $props();
  const { shown, columns, selection, sort } = $derived(folder);
  let grid = $state<HTMLElement>();
  let heightPx = $state(0);
  let scrollTop = $state(0);
  const pageRows = $derived(Math.max(1, Math.floor(heightPx / ROW_PX) - 1));
  const first = $derived(clamp(Math.floor(scrollTop / ROW_PX) - SPARE_ROWS, 0, Math.max(0, shown.length - pageRows)));
  const drawn = $derived(shown.slice(first, first + pageRows + 2 * SPARE_ROWS));
  const letters = $derived(folder.rows.reduce((most, { cells }) => Math.max(most, cells[0].length), 0));
  const namePx = $derived(clamp(letters * NAME_PX.perLetter + NAME_PX.around, NAME.widthPx, NAME_PX.most));
  const widths = $derived(columns.map((column) => (column === NAME ? namePx : column.widthPx)));
  const unsaved = $derived(new Set(app.tabs.filter(({ file }) => file.pending.length > 0).map(({ id }) => id)));
  const current = $derived(selection.current);
  const sortOf = (column: Column) =>
    sort.column !== column ? undefined : sort.descending ? 'descending' : 'ascending';

  $effect(() => {
    void [current, sort];
    untrack(() => {
      const top = folder.order.indexOf(current ?? '') * ROW_PX;
      if (grid && top >= 0) grid.scrollTop = clamp(grid.scrollTop, top + 2 * ROW_PX - grid.clientHeight, top);
    });
  });

  $effect(() => {
    grid?.scrollTo({ top: untrack(() => folder.scrollTop) });
    grid?.focus({ preventScroll: true });
  });

  function onscroll() {
    scrollTop = grid?.scrollTop ?? 0;
    folder.keepScroll(scrollTop);
  }
</script>

<div
  class="fill scroll grid"
  role="grid"
  aria-label="Files"
  aria-multiselectable="true"
  aria-busy={folder.reading}
  aria-rowcount={shown.length + 1}
  aria-activedescendant={drawn.some(({ file }) => file.id === current) ? `file-${current}` : undefined}
  tabindex="0"
  style:--columns={widths.map((width) => `${width}px`).join(' ')}
  style:--width="{widths.reduce((sum, width) => sum + width)}px"
  bind:this={grid}
  bind:clientHeight={heightPx}
  {onscroll}
  {...tableInput(folder, () => pageRows)}
>
  <div class="head" role="row" aria-rowindex="1">
    {#each columns as column (column)}
      <div role="columnheader" aria-sort={sortOf(column)}>
        <button class="quiet" class:end={column.numeric} onclick={() => folder.sortBy(column)}>
          {column.label}
          {#if sort.column === column}{#if sort.descending}<ArrowDown />{:else}<ArrowUp />{/if}{/if}
        </button>
      </div>
    {/each}
  </div>
  <div role="presentation" style:height="{shown.length * ROW_PX}px" style:padding-top="{first * ROW_PX}px">
    {#each drawn as { file, stock, cells }, at (file.id)}
      <div
        id="file-{file.id}"
        class:current={file.id === current}
        role="row"
        aria-rowindex={first + at + 2}
        aria-selected={selection.ids.has(file.id)}
        {...rowInput(folder, file.id)}
      >
        <div class="name" role="rowheader" title={file.path}>
          <span class="clip" class:muted={!stock}>{cells[0]}</span>
          {#if stock?.unreadable}<CircleX class="error" role="img" aria-label="cannot be read" />
          {:else if stock?.problem}<TriangleAlert class="warning" role="img" aria-label="has a warning" />{/if}
          {#if unsaved.has(file.id)}<span class="warning" title="The row is of the file as it is saved">
              unsaved
            </span>{/if}
        </div>
        {#each columns.slice(1) as column (column)}
          {@const text = cells[COLUMNS.indexOf(column)]}
          <div class="clip" class:number={column.numeric} role="gridcell" title={text}>{text}</div>
        {/each}
      </div>
    {/each}
  </div>
</div>

<style>
  .grid {
    overflow-anchor: none;
    user-select: none;
  }
  /* The rows would cover an outline, so the current row or else the headings show the focus. */
  .grid:focus-visible {
    outline: none;
  }
  [role='row'] {
    display: grid;
    grid-template-columns: var(--columns);
    width: max(100%, var(--width));
    height: var(--row);
    line-height: var(--row);
    background: var(--surface);
  }
  [role='row']:hover {
    background: var(--hover);
  }
  [role='row'][aria-selected='true'] {
    background: var(--selected);
  }
  .grid:focus .current > *,
  .grid:focus-visible:not(:has(.current)) .head > * {
    box-shadow:
      inset 0 1px var(--accent),
      inset 0 -1px var(--accent);
  }
  [role='row'] > :first-child {
    position: sticky;
    left: 0;
    border-right: 1px solid var(--line);
    background: inherit;
  }
  [role='row'].head {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--chrome);
  }
  .head button {
    display: flex;
    gap: 2px;
    width: 100%;
    height: var(--row);
    border-radius: 0;
    font-weight: 600;
  }
  .end {
    flex-direction: row-reverse;
  }
  .name,
  [role='gridcell'] {
    padding: 0 6px;
  }
  .name {
    display: flex;
    align-items: center;
    gap: 5px;
  }
</style>
