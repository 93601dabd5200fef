<script lang="ts">
  import type { Answer, Handle } from '../../shared/protocol/protocol';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { Resource } from '../state/resource.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Outcomes from './Outcomes.svelte';

  const { files, step, close }: DialogProps & { files: readonly Handle[]; step: 'undo' | 'redo' } = $props();
  const action = new Action();
  const verb = $derived(step === 'undo' ? 'Undo' : 'Redo');
  const request = $derived({ files: files.map(({ id }) => id), action: step });
  let done = $state.raw<Answer<'stepFiles'>>();
  const preview = new Resource(
    () => request,
    (asked) => app.ask('stepFiles', { ...asked, dryRun: true }),
  );
  const shown = $derived(done ?? preview.value);
  const write = async () => void (done = await app.ask('stepFiles', { ...request, dryRun: false }));
  const possible = $derived(preview.value?.outcomes.every(({ state }) => state !== 'refused'));
</script>

<Dialog
  title={verb}
  {close}
  {action}
  working={preview.loading}
  width={680}
  submit={done ? { label: 'Done', run: () => close() } : { label: verb, run: write, disabled: !possible }}
>
  <Problem text={preview.error?.message} />
  {#if shown}
    <p><code>{shown.operation}</code></p>
    <Outcomes outcomes={shown.outcomes} />
  {/if}
</Dialog>
