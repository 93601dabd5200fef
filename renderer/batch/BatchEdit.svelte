<script lang="ts">
  import { TRACE_FIELDS } from '../../shared/format/trace-fields';
  import type { Handle } from '../../shared/protocol/protocol';
  import { counted } from '../../shared/wording';
  import { assignmentsIn } from '../editing/editing';
  import { Action } from '../state/action.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import ExpressionInput from '../widgets/ExpressionInput.svelte';
  import { BatchRun } from './batch-run.svelte';
  import BatchReport from './BatchReport.svelte';

  const EXAMPLE = 'C 1 LINE {name}  CDP {min(cdp)} TO {max(cdp)}  TRACES {count}';
  const { files, close }: DialogProps & { files: readonly Handle[] } = $props();
  const action = new Action();
  let text = $state('');
  let where = $state('');
  let template = $state('');
  let scaled = $state(false);
  const assignments = $derived(assignmentsIn(text));
  const run = new BatchRun(
    () => files,
    () =>
      assignments.length > 0 || template.trim()
        ? { kind: 'set', assignments, where: where.trim() || undefined, scaled, template: template.trim() && template }
        : undefined,
    () => close(),
  );
</script>

<Dialog title="Edit {counted(files.length, 'file')}" {close} {action} width={760} submit={run.submit}>
  <ExpressionInput
    label="Assignments"
    placeholder="One assignment a line, like: cdp = cdp + 1000"
    rows={3}
    fields={TRACE_FIELDS}
    bind:value={text}
  />
  <div class="row">
    <ExpressionInput
      label="Where"
      placeholder="Only the traces where, like: offset > 1000"
      fields={TRACE_FIELDS}
      bind:value={where}
    />
  </div>
  <label><input type="checkbox" bind:checked={scaled} />Real-world values, through the scalars</label>
  <textarea
    rows="3"
    wrap="off"
    spellcheck="false"
    aria-label="Text header template"
    placeholder="A new text header for each file, like:&#10;{EXAMPLE}"
    bind:value={template}></textarea>
  <BatchReport {run} />
</Dialog>

<style>
  textarea {
    padding: 4px 6px;
    font-family: var(--mono);
  }
</style>
