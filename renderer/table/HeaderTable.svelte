<script lang="ts">
  import { untrack } from 'svelte';
  import { meaningOf } from '../../shared/format/codes';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scrollbar from '../widgets/Scrollbar.svelte';
  import CellEditor from './CellEditor.svelte';
  import { columnWidthPx } from './columns';
  import { watchFieldsInUse } from './fields-in-use.svelte';
  import Headings from './Headings.svelte';
  import { pressKey } from './sheet-keys';
  import { point, showHeadingMenu, showMenuFor } from './sheet-pointer';
  import { Sheet } from './sheet.svelte';

  const ROW_PX = 22;
  const HEADING_PX = 33;
  /** Rows are fetched in steps of this many, with as many to spare on either side. */
  const PAGE_ROWS = 50;

  const { tab }: { tab: Tab } = $props();
  const { navigator } = untrack(() => tab);
  const sheet = new Sheet(untrack(() => tab));
  let grid = $state<HTMLElement>();
  let height = $state(0);
  let wheelPx = 0;
  watchFieldsInUse(untrack(() => tab));

  const rows = new Resource(
    () => {
      const start = Math.max(0, Math.floor(sheet.top / PAGE_ROWS) - 1) * PAGE_ROWS;
      const request = navigator.view && {
        file: tab.id,
        view: navigator.view.id,
        start,
        count: sheet.visibleRows + 3 * PAGE_ROWS,
        step: 1,
        fields: sheet.names,
        scaled: app.preferences.scaled,
      };
      return request && { request, version: tab.version, journey: navigator.journey };
    },
    ({ request }) => app.ask('rows', request),
    () => navigator.hurrying,
  );
  const fields = $derived(sheet.names.map((name) => tab.fields.get(name)));
  const positions = $derived(
    Array.from(
      { length: Math.max(0, Math.min(sheet.visibleRows + 1, navigator.count - sheet.top)) },
      (_, row) => sheet.top + row,
    ),
  );
  const loaded = $derived(rows.input?.journey === navigator.journey ? rows.input.request : undefined);
  const columnOf = (name: string) => loaded?.fields.indexOf(name) ?? -1;
  const rowOf = (position: number) => position - (loaded?.start ?? Infinity);
  const textAt = (position: number, name: string) =>
    String(rows.value?.columns[columnOf(name)]?.[rowOf(position)] ?? '');
  const longest = (name: string) =>
    [...(rows.value?.columns[columnOf(name)] ?? [])].reduce<number>(
      (most, value) => Math.max(most, String(value).length),
      0,
    );
  const template = $derived(
    [
      Math.max(5, String(tab.file.layout.traceCount).length) * 8 + 14,
      ...fields.map((field) => columnWidthPx(field, longest(field.name))),
    ]
      .map((px) => `${px}px`)
      .join(' '),
  );

  $effect(() => {
    sheet.visibleRows = Math.max(1, Math.floor((height - HEADING_PX) / ROW_PX));
    const { cursor } = navigator;
    void navigator.count;
    untrack(() => sheet.reveal(cursor));
  });

  $effect(() => {
    const heading = grid?.querySelector(`[role=columnheader][data-column="${sheet.column}"]`);
    heading?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });

  function onkeydown(event: KeyboardEvent) {
    if (event.target !== grid) return;
    if (event.shiftKey && event.key === 'F10') showMenuFor(sheet, grid, event, textAt);
    else if (event.altKey && event.key === 'ArrowDown') showHeadingMenu(sheet, grid);
    else if (!pressKey(sheet, event, textAt(navigator.cursor, sheet.names[sheet.column]))) return;
    event.preventDefault();
  }

  function onwheel(event: WheelEvent) {
    if (event.shiftKey) return;
    wheelPx += event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : ROW_PX);
    sheet.scrollTo(sheet.top + Math.trunc(wheelPx / ROW_PX));
    wheelPx %= ROW_PX;
  }

  function ondblclick({ target }: MouseEvent) {
    if (target instanceof Element && target.matches('[role=gridcell]'))
      void messages.attempt(() => sheet.revise(textAt(navigator.cursor, sheet.names[sheet.column])));
  }

  function onpaste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData('text/plain');
    if (document.activeElement === grid && text) void messages.attempt(() => sheet.paste(text));
  }
</script>

<svelte:document {onpaste} oncopy={() => document.activeElement === grid && messages.attempt(() => sheet.copy())} />

<div class="pane">
  <div class="fill frame">
    <div
      bind:this={grid}
      bind:clientHeight={height}
      class="fill grid"
      role="grid"
      aria-label="Trace headers"
      aria-rowcount={navigator.count < 2 ** 31 - 1 ? navigator.count + 1 : -1}
      aria-readonly={!tab.file.writable}
      aria-multiselectable="true"
      aria-activedescendant={positions.includes(navigator.cursor) && fields[sheet.column] ? 'cursor-cell' : undefined}
      tabindex="0"
      style:--columns={template}
      {onkeydown}
      {onwheel}
      style:--heading="{HEADING_PX}px"
      onpointerdown={(event) => point(sheet, event.currentTarget, event)}
      onpointerover={(event) => point(sheet, event.currentTarget, event)}
      oncontextmenu={(event) => showMenuFor(sheet, event.currentTarget, event, textAt)}
      {ondblclick}
    >
      <Headings {sheet} {fields} />
      {#each positions as position (position)}
        {@const { start, count } = navigator.selection}
        {@const selected = position >= start && position < start + count}
        {@const traceIndex = rows.value?.traces[rowOf(position)]}
        <div role="row" class:selected data-position={position} aria-rowindex={position + 2}>
          <div role="rowheader" data-column="-1">{traceIndex === undefined ? '…' : traceIndex + 1}</div>
          {#each fields as { name, codes }, column (name)}
            {@const text = textAt(position, name)}
            {@const isCursor = position === navigator.cursor && column === sheet.column}
            <div
              role="gridcell"
              id={isCursor ? 'cursor-cell' : undefined}
              class:edited={rows.value?.edited[columnOf(name)]?.[rowOf(position)]}
              data-column={column}
              data-field={name}
              aria-selected={selected && sheet.selectedNames.includes(name)}
              title={meaningOf(codes, Number(text)) || (name in app.preferences.columnWidths ? text : undefined)}
            >
              {text}
              {#if sheet.draft?.position === position && sheet.draft.name === name}<CellEditor
                  {sheet}
                  draft={sheet.draft}
                  done={() => grid?.focus()}
                />{/if}
            </div>
          {/each}
        </div>
      {/each}
    </div>
    <Scrollbar
      total={navigator.count}
      shown={sheet.visibleRows}
      start={sheet.top}
      onscroll={(top) => sheet.scrollTo(top)}
    />
    {#if sheet.draft?.error || rows.error}<div class="box padded refusal">
        <Problem text={sheet.draft?.error || rows.error?.message} />
      </div>{/if}
  </div>
</div>

<style>
  .frame {
    display: flex;
  }
  .grid {
    overflow: auto hidden;
    scroll-padding-left: 100px;
    outline: none;
    user-select: none;
    cursor: cell;
  }
  [role='row'] {
    display: grid;
    grid-template-columns: var(--columns);
    width: max-content;
    height: var(--row);
  }
  [role='row'] > div {
    position: relative;
    padding: 0 6px;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    line-height: calc(var(--row) - 1px);
    text-align: right;
    /* In a column made narrow, a number must not pass for a shorter one. */
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [role='rowheader'] {
    background: var(--chrome);
  }
  [role='row'] > div:first-child {
    position: sticky;
    left: 0;
    z-index: 1;
  }
  .selected [role='rowheader'],
  [aria-selected='true']:not(.edited) {
    background: var(--selected);
  }
  .edited {
    font-weight: 600;
  }
  #cursor-cell {
    outline: 1px solid var(--muted);
    outline-offset: -1px;
  }
  .grid:focus #cursor-cell {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .refusal {
    position: absolute;
    right: 20px;
    bottom: 14px;
    z-index: 2;
    max-width: 60%;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
</style>
