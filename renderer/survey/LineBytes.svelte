<script lang="ts">
  import { untrack } from 'svelte';
  import { parseDefinition } from '../../shared/format/field-set';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { showTraces } from './lines';

  const { tab, close }: { tab: Tab } & DialogProps = $props();
  const { survey, fields, file } = untrack(() => tab);
  const action = new Action();
  const LINES = (['inline', 'crossline'] as const).map((direction, at) => {
    const name = ['iline', 'xline'][at];
    const own = fields.find(name);
    const proposed = (survey.value?.proposedLines?.[direction] ?? []).map((text) => text.replace(`${name}=`, ''));
    return {
      name,
      label: ['Inline', 'Crossline'][at],
      candidates: [...new Set([...proposed, ...(own ? [`${own.byte}:${own.type}`] : [])])],
    };
  });
  const chosen = $state(LINES.map(({ candidates }) => candidates.at(0) ?? ''));
  const definitions = () => LINES.map(({ name }, at) => parseDefinition(`${name}=${chosen[at]}`));
  const preview = new Resource(
    () => chosen,
    async () => app.ask('previewFields', { file: tab.id, definitions: definitions() }),
  );

  async function use() {
    const others = file.definitions.filter(({ name }) => !LINES.some((line) => line.name === name));
    await app.ask('define', { file: tab.id, definitions: [...others, ...definitions()] });
    tab.display.axisFields = ['iline', 'xline'];
    close();
    await showTraces(tab, { gathering: true, key: 'iline' });
  }
</script>

<Dialog title="Inline and crossline bytes" {close} {action} submit={{ label: 'Use these', run: use }}>
  <p class="muted">The likeliest come first. The file is not changed, and the choice is remembered for it.</p>
  {#each LINES as { label, candidates }, at (label)}
    <fieldset class="stack">
      <legend><strong>{label}</strong></legend>
      <div class="row">
        {#each candidates as candidate (candidate)}
          <label>
            <input type="radio" value={candidate} bind:group={chosen[at]} />Byte {candidate.replace(':', ', ')}
          </label>
        {/each}
        <input class="push mono" size="11" aria-label="{label} byte and type" bind:value={chosen[at]} />
      </div>
      <p class="muted clip">Along the file: {Array.from(preview.value?.columns[at] ?? [], String).join(', ')}</p>
    </fieldset>
  {/each}
  <Problem text={preview.error?.message} />
</Dialog>
