<script lang="ts">
  import type { Handle } from '../../shared/protocol/protocol';
  import type { DialogProps } from '../state/dialogs.svelte';
  import type { Tab } from '../state/tab.svelte';

  const { tab }: DialogProps & { tab: Tab } = $props();
</script>
