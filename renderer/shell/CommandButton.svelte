<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import { COMMANDS, type CommandId } from '../../shared/protocol/commands';
  import { perform } from './commands';
  import { tooltip } from './keys';

  interface Props {
    command: CommandId;
    icon?: LucideIcon;
    text?: string;
    pressed?: boolean;
    primary?: boolean;
    disabled?: boolean;
  }

  const { command, icon: Icon, text, pressed, primary, disabled }: Props = $props();
</script>

<button
  type="button"
  class:quiet={!text}
  class:primary
  title={tooltip(command)}
  aria-label={text ? undefined : COMMANDS[command].label.replace('…', '')}
  aria-pressed={pressed}
  {disabled}
  onclick={() => perform(command)}
>
  {#if Icon}<Icon />{/if}{text}
</button>
