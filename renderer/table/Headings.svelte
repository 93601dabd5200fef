<script lang="ts">
  import { ArrowDown, ArrowUp } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import { byteLabel, type Field } from '../../shared/format/field';
  import { messages } from '../state/messages.svelte';
  import { shortNameAndBytes } from '../widgets/field-search';
  import { nextSort } from './column-rules';
  import { resizeColumn } from './columns';
  import { HeadingDrag } from './heading-drag.svelte';
  import type { Sheet } from './sheet.svelte';

  const { sheet, fields }: { sheet: Sheet; fields: readonly Field[] } = $props();
  const { tab } = untrack(() => sheet);
  const { navigator } = tab;

  const drag = new HeadingDrag(tab, (name, { shiftKey, ctrlKey, metaKey }) => {
    const column = sheet.names.indexOf(name);
    if (shiftKey || ctrlKey || metaKey) sheet.selectColumns(shiftKey ? sheet.column : column, column);
    else void messages.attempt(() => navigator.arrange({ sort: nextSort(navigator.sort, name) }));
  });
</script>

<div role="row" aria-rowindex="1">
  <div role="columnheader" class="corner" data-column="-1">Trace</div>
  {#each fields as field, column (field.name)}
    {@const sort = navigator.sort?.field === field.name ? navigator.sort : undefined}
    <!-- svelte-ignore a11y_interactive_supports_focus (the grid holds the focus, and opens a heading's menu by key) -->
    <div
      role="columnheader"
      class:drop-before={drag.gap === column}
      class:drop-after={drag.gap === fields.length && column === fields.length - 1}
      data-column={column}
      data-heading={field.name}
      aria-sort={sort && (sort.descending ? 'descending' : 'ascending')}
      title="{field.label} ({field.name}), bytes {byteLabel(field)}. Click to sort, drag to move."
      onpointerdown={(event) => drag.begin(event, field.name)}
      onpointermove={(event) => drag.move(event)}
      onpointerup={(event) => drag.end(event)}
      onpointercancel={() => drag.cancel()}
    >
      <div class="clip plain">{field.label}</div>
      <div class="short">
        {#if sort?.descending}<ArrowDown />{:else if sort}<ArrowUp />{/if}
        <span class="muted clip push">{shortNameAndBytes(field)}</span>
      </div>
      <div
        data-edge
        aria-hidden="true"
        title="Drag to resize, double click to fit"
        ondblclick={() => resizeColumn(field.name)}
      ></div>
    </div>
  {/each}
</div>

<style>
  [role='row'] {
    display: grid;
    grid-template-columns: var(--columns);
    width: max-content;
    height: var(--heading);
  }
  [role='columnheader'] {
    position: relative;
    padding: 2px 6px 0;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    background: var(--chrome);
    font-size: 11px;
    line-height: 14px;
    text-align: right;
    cursor: pointer;
    touch-action: none;
  }
  [data-heading]:hover {
    background: var(--hover);
  }
  .corner {
    position: sticky;
    left: 0;
    z-index: 2;
  }
  .corner,
  .plain {
    font-weight: 600;
  }
  .short {
    display: flex;
    color: var(--accent);
  }
  [data-edge] {
    position: absolute;
    inset: 0 -4px 0 auto;
    z-index: 1;
    width: 8px;
    cursor: col-resize;
  }
  .drop-before {
    box-shadow: inset 2px 0 var(--accent);
  }
  .drop-after {
    box-shadow: inset -2px 0 var(--accent);
  }
</style>
