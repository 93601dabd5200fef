<script lang="ts">
  import type { Field } from '../../shared/format/field';
  import { CHANGE, type HeaderBytes } from '../../shared/protocol/bytes';
  import FieldNames from './FieldNames.svelte';
  import { isPlaceOf, isTelling, markAt, SHOWN_TYPES, typeName, valueAt, valueText, type Place } from './readings';

  interface Props {
    header: HeaderBytes;
    fields: readonly Field[];
    /** 1-based. Each row shows the `step` bytes that start there. */
    positions: readonly number[];
    step: number;
    chosen: Place | undefined;
    make: (place: Place) => void;
  }

  const MOVES: Partial<Record<string, [rows: number, columns: number]>> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };
  let { header, fields, positions, step, chosen = $bindable(), make }: Props = $props();
  // One value is a stop for Tab, and the arrows lead to the rest.
  const stop = $derived(chosen && positions.includes(chosen.byte) ? chosen : { byte: positions[0], type: 'int16' });

  function move(event: KeyboardEvent & { currentTarget: HTMLElement }, row: number, column: number) {
    const [down, right] = MOVES[event.key] ?? [];
    if (down === undefined || right === undefined) return;
    event.preventDefault();
    const rows = event.currentTarget.closest('tbody')?.rows;
    rows?.[row + down]?.querySelectorAll('button')[column + right]?.focus();
  }

  const changeClass = (change: number) => ({
    near: change === CHANGE.betweenNeighbours,
    far: change === CHANGE.acrossFile,
  });
</script>

<table aria-label="Header bytes">
  <thead>
    <tr>
      <th class="number">Byte</th><th>Hex</th>
      {#each SHOWN_TYPES as type (type)}<th class="number {type}">{typeName(type)}</th>{/each}
      <th class="wide">Field there</th>
    </tr>
  </thead>
  <tbody>
    {#each positions as byte, row (byte)}
      <tr>
        <th scope="row" class="number muted">{byte}</th>
        <td class="mono">
          {#each header.bytes.subarray(byte - 1, byte - 1 + step) as one, at (at)}
            <span
              class={[
                'hex',
                changeClass(header.changes[byte - 1 + at]),
                { muted: one === 0, edited: header.edited[byte - 1 + at] },
              ]}
            >
              {one.toString(16).padStart(2, '0')}
            </span>
          {/each}
        </td>
        {#each SHOWN_TYPES as type, column (type)}
          {@const place = { byte, type }}
          {@const value = valueAt(header, place)}
          <td class="value" class:edited={value !== undefined && markAt(header.edited, place) > 0} data-type={type}>
            {#if value !== undefined}
              <button
                type="button"
                class={[
                  'quiet',
                  isTelling(value) || value === 0 ? changeClass(markAt(header.changes, place)) : '',
                  { muted: !isTelling(value), own: fields.some((field) => isPlaceOf(field, place)) },
                ]}
                aria-pressed={chosen?.byte === byte && chosen.type === type}
                tabindex={stop.byte === byte && stop.type === type ? 0 : -1}
                onfocus={() => (chosen = place)}
                onclick={() => (chosen = place)}
                ondblclick={() => make(place)}
                onkeydown={(event) => move(event, row, column)}
              >
                {valueText(value, type)}
              </button>
            {/if}
          </td>
        {/each}
        <td class="wide clip"><FieldNames {fields} {byte} /></td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th,
  td {
    padding-block: 0;
    white-space: nowrap;
  }
  thead th {
    z-index: 1;
    padding-block: 2px;
  }
  tbody tr:hover {
    background: var(--hover);
  }
  .int16 {
    min-width: 60px;
  }
  .int32 {
    min-width: 94px;
  }
  .ibm32,
  .float32 {
    min-width: 116px;
  }
  .wide {
    width: 100%;
    min-width: 140px;
    max-width: 0;
  }
  .value {
    padding: 0;
  }
  .hex + .hex {
    margin-left: 4px;
  }
  button {
    display: flex;
    justify-content: flex-end;
    width: 100%;
    height: 19px;
    border-radius: 0;
    scroll-margin-top: var(--row);
  }
  button.muted {
    color: var(--muted);
  }
  .own {
    font-weight: 600;
  }
  .near,
  button.near {
    color: var(--series-1);
    text-decoration: underline;
  }
  .far,
  button.far {
    color: var(--series-3);
    text-decoration: underline dotted;
  }
</style>
