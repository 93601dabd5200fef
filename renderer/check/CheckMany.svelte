<script lang="ts">
  import { untrack } from 'svelte';
  import type { Answer, Handle } from '../../shared/protocol/protocol';
  import { counted, formatCount } from '../../shared/wording';
  import Findings from './Findings.svelte';
  import { confirmCost } from '../scans/consent';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { openFiles } from '../files/files';
  import { messages } from '../state/messages.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { contentsOf } from '../files/batch-contents';
  import FileList from '../files/FileList.svelte';

  const RESULTS_AT_ONCE = 100;
  const { files: given, close }: DialogProps & { files?: readonly Handle[] } = $props();
  const action = new Action();
  let files = $state.raw<Handle[]>(untrack(() => [...(given ?? app.tabs.map(({ file }) => file))]));
  let results = $state.raw<Answer<'checkMany'>>([]);
  let onlyFindings = $state(false);
  let shownCount = $state(RESULTS_AT_ONCE);
  const contents = contentsOf(() => files);
  const flagged = $derived(results.filter(({ outcome }) => !('value' in outcome) || outcome.value.findings.length > 0));
  const listed = $derived(onlyFindings ? flagged : results);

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
    shownCount = RESULTS_AT_ONCE;
  }
</script>

<Dialog
  title="Check many files"
  {close}
  {action}
  width={760}
  submit={{ label: 'Check', run: check, disabled: files.length === 0 }}
>
  <FileList bind:files {contents} {action} height={results.length > 0 ? 122 : 340} />
  {#if results.length > 0}
    <div class="row">
      <strong>Checked {counted(results.length, 'file')}: {formatCount(flagged.length)} with findings</strong>
      <label class="push"><input type="checkbox" bind:checked={onlyFindings} />Only files with findings</label>
    </div>
  {/if}
  {#each listed.slice(0, shownCount) as { file, outcome }, at (at)}
    <section class="stack box padded">
      <h3 title={file.path}>{file.name}</h3>
      {#if 'value' in outcome}<Findings
          findings={outcome.value.findings}
          goTo={(traceIndex) => goTo(file, traceIndex)}
        />{:else}<Problem text={outcome.failure.message} />{/if}
    </section>
  {/each}
  {#if listed.length > shownCount}
    <div>
      <button type="button" onclick={() => (shownCount += RESULTS_AT_ONCE)}>
        Show more ({formatCount(listed.length - shownCount)} left)
      </button>
    </div>
  {/if}
</Dialog>
