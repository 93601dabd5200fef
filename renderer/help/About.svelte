<script lang="ts">
  import { app } from '../state/app.svelte';
  import { desktop } from '../state/connection';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Facts from '../widgets/Facts.svelte';
  import { describeMapping } from './mapping';

  const { close }: DialogProps = $props();
</script>

<Dialog title="About Segysmith" {close} width={420}>
  <Facts
    rows={[
      ['Version', app.version],
      ['Runs', desktop ? 'as a desktop app' : 'in a browser, from segysmith serve'],
      ['File handler', describeMapping()],
      ['Licence', 'MIT'],
    ]}
  />
</Dialog>
