<script lang="ts">
  import { parseDefinition } from '../../shared/format/field-set';
  import { overviewRows } from '../../shared/protocol/report-text';
  import BulkEdit from '../editing/BulkEdit.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { app } from '../state/app.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Facts from '../widgets/Facts.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import Findings from './Findings.svelte';

  const { tab }: { tab: Tab } = $props();

  function useLines(texts: string[]) {
    const added = texts.map(parseDefinition);
    const definitions = [
      ...tab.file.definitions.filter(({ name }) => !added.some((other) => other.name === name)),
      ...added,
    ];
    void messages.attempt(() => app.ask('define', { file: tab.id, definitions }));
  }
</script>

<div class="pane">
  <Scroller label="Check report">
    <div class="report padded">
      <div class="stack">
        <div class="row">
          <CommandButton
            command="check"
            text={tab.check ? 'Check again' : 'Check this file'}
            primary={tab.check?.revision !== tab.file.revision}
          />
          {#if !tab.check}
            <span class="muted">Reads every header and sample once.</span>
          {:else if tab.check.revision !== tab.file.revision}
            <span class="warning">The headers have changed since this check.</span>
          {/if}
        </div>
        {#if tab.check}
          <Findings
            findings={tab.check.report.findings}
            goTo={(traceIndex) => messages.attempt(() => tab.navigator.goToTrace(traceIndex))}
            repair={tab.file.writable ? (repair) => dialogs.show(BulkEdit, { tab, repair }) : undefined}
          />
        {/if}
      </div>
      {#if tab.check}
        {@const { overview } = tab.check.report}
        <div class="stack">
          <Facts rows={overviewRows(overview)} />
          {#if overview.proposedLines}
            {@const { inline, crossline } = overview.proposedLines}
            <div><button onclick={() => useLines([inline[0], crossline[0]])}>Use the first of each</button></div>
          {/if}
          <table>
            <thead>
              <tr><th>Field in use</th><th>Bytes</th><th class="number">Min</th><th class="number">Max</th></tr>
            </thead>
            <tbody>
              {#each overview.fields as { name, bytes, min, max } (name)}
                <tr>
                  <th scope="row">{name}</th><td class="muted">{bytes}</td><td class="number">{min}</td><td
                    class="number"
                  >
                    {max}
                  </td>
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {/if}
    </div>
  </Scroller>
</div>

<style>
  .report {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    gap: 20px;
  }
</style>
