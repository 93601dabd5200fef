<script lang="ts">
  import { commandsIn, MENUS } from '../../shared/protocol/commands';
  import { keysLabel } from '../shell/keys';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Facts from '../widgets/Facts.svelte';
  import Scroller from '../widgets/Scroller.svelte';

  const { close }: DialogProps = $props();

  const GROUPS: [title: string, rows: [keys: string, does: string][]][] = [
    ...MENUS.map((menu): (typeof GROUPS)[number] => [
      menu,
      commandsIn(menu).flatMap(([, { keys, label }]) => (keys ? [[keysLabel(keys), label.replace('…', '')]] : [])),
    ]),
    [
      'In the picture',
      [
        ['Wheel', 'Zoom; with Shift across, with Alt in time'],
        ['Drag, arrows', 'Pan'],
        ['Shift+drag', 'Box zoom'],
        ['Shift+arrows', 'Zoom across or in time'],
        ['PageUp, PageDown', 'Pan by a screen'],
        [keysLabel('CmdOrCtrl+←, →'), 'Previous or next trace'],
        ['Home, End', 'First or last trace'],
        ['Double click', 'Fit'],
      ],
    ],
    [
      'In the table',
      [
        ['Arrows', `Move; with Shift select, with ${keysLabel('CmdOrCtrl')} to the end`],
        ['Enter, F2, a digit', 'Edit the cell'],
        [keysLabel('CmdOrCtrl+C, V'), 'Copy, paste'],
        [keysLabel('CmdOrCtrl+D'), 'Fill down'],
        [keysLabel('CmdOrCtrl+A'), 'Select all'],
        [keysLabel('CmdOrCtrl+Space'), 'Select the column'],
        ['Shift+F10, Alt+↓', "The cell's menu, the heading's"],
      ],
    ],
    [
      'In the map',
      [
        ['+, -', 'Zoom'],
        ['Arrows', 'Pan; with Shift by a pixel'],
        ['Enter', 'Go to the trace in the middle'],
        ['0, Home', 'Whole survey'],
      ],
    ],
  ];
</script>

<Dialog title="Keyboard shortcuts" {close} width={940}>
  <Scroller label="Shortcuts" height={460}>
    <div class="groups padded">
      {#each GROUPS as [title, rows] (title)}<section>
          <h3>{title}</h3>
          <Facts {rows} />
        </section>{/each}
    </div>
  </Scroller>
</Dialog>

<style>
  .groups {
    columns: 3;
  }
  section {
    margin-bottom: 12px;
    break-inside: avoid;
  }
</style>
