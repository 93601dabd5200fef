<script lang="ts">
  import type { Answer, Handle } from '../../shared/protocol/protocol';
  import Findings from './Findings.svelte';
  import { confirmCost } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { openFiles } from '../files/files';
  import { messages } from '../state/messages.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import FileList from '../files/FileList.svelte';

  const { close }: DialogProps = $props();
  const action = new Action();
  let files = $state.raw<Handle[]>(app.tabs.map(({ file }) => file));
  let results = $state.raw<Answer<'checkMany'>>([]);

  function goTo(file: Handle, traceIndex: number) {
    close();
    void messages.attempt(async () => {
      await openFiles([file]);
      await app.tabs.find(({ id }) => id === file.id)?.navigator.goToTrace(traceIndex);
    });
  }

  async function check() {
    const ids = files.map(({ id }) => id);
    await confirmCost(app, 'Checking', await app.ask('costOfFiles', { files: ids, headersOnly: false }));
    results = await app.ask('checkMany', { files: ids });
  }
</script>

<Dialog
  title="Check many files"
  {close}
  {action}
  width={760}
  submit={{ label: 'Check', run: check, disabled: files.length === 0 }}
>
  <FileList bind:files {action} />
  {#each results as { file, outcome }, at (at)}
    <section class="stack box padded">
      <h3 title={file.path}>{file.name}</h3>
      {#if 'value' in outcome}<Findings
          findings={outcome.value.findings}
          goTo={(traceIndex) => goTo(file, traceIndex)}
        />{:else}<Problem text={outcome.failure.message} />{/if}
    </section>
  {/each}
</Dialog>
