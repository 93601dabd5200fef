<script lang="ts">
  import { untrack } from 'svelte';
  import { describeFrame, frameThrough, labelOfGrid } from '../../shared/geo/three-points';
  import type { GridEdit } from '../../shared/protocol/operations';
  import { edit } from '../editing/editing';
  import { confirmScan } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import PlacingPreview from './PlacingPreview.svelte';

  const HEADINGS = ['Inline', 'Crossline', 'X', 'Y'];
  const { tab, close }: DialogProps & { tab: Tab } = $props();
  const known = untrack(() => tab.survey.value?.grid);
  const action = new Action();
  const points = $state(
    [0, 1, 3].map((at): (number | null)[] => {
      const { iline = null, xline = null, x = null, y = null } = known?.corners[at] ?? {};
      return [iline, xline, ...(known?.angular ? [null, null] : [x, y])];
    }),
  );
  const steps = $state<(number | null)[]>([known?.inlines.step || 1, known?.crosslines.step || 1]);
  let write = $state<GridEdit['write']>(known ? 'xy' : 'lines');
  const grid = $derived(
    [...points.flat(), ...steps].includes(null) ? undefined : ({ kind: 'grid', points, write, steps } as GridEdit),
  );
  const requestFor = (own: GridEdit) => ({ edit: own, label: labelOfGrid(own), scaled: true });
  const preview = new Resource(
    () => grid,
    (own) => app.ask('previewEdit', { ...requestFor(own), file: tab.id, force: false }),
  );

  async function apply() {
    await confirmScan(tab, 'The edit shows at once. Checking all of its values', { reads: 'index' });
    if (grid) await edit(tab, requestFor(grid));
    close();
  }
</script>

<Dialog title="Bin grid" {close} {action} width={640} submit={{ label: 'Apply', run: apply, disabled: !grid }}>
  <table>
    <thead>
      <tr>
        <td></td>{#each HEADINGS as heading (heading)}<th>{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each points as point, row (row)}
        <tr>
          <th scope="row">Corner {row + 1}</th>
          {#each HEADINGS as heading, at (heading)}
            <td>
              <input
                type="number"
                step={at < 2 ? 1 : 'any'}
                aria-label="{heading} of corner {row + 1}"
                bind:value={point[at]}
              />
            </td>
          {/each}
        </tr>
      {/each}
      <tr>
        <th scope="row">Step</th>
        {#each HEADINGS.slice(0, 2) as heading, at (heading)}
          <td><input type="number" min="1" aria-label="{heading} step" bind:value={steps[at]} /></td>
        {/each}
      </tr>
    </tbody>
  </table>
  <div class="row">
    <label><input type="radio" value="xy" bind:group={write} />Coordinates from the lines</label>
    <label><input type="radio" value="lines" bind:group={write} />Lines from the coordinates</label>
  </div>
  {#if preview.input}<p>{describeFrame(frameThrough(preview.input.points), preview.input.steps)}</p>{/if}
  <PlacingPreview edit={{ kind: 'grid', write }} preview={preview.value} error={preview.error?.message} />
</Dialog>

<style>
  input[type='number'] {
    width: 120px;
  }
</style>
