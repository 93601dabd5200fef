<script lang="ts">
  import { commandsIn, MENUS } from '../../shared/protocol/commands';
  import Popover from '../widgets/Popover.svelte';
  import { isAvailable, perform } from './commands';
  import { keysLabel } from './keys';
</script>

<nav aria-label="Menus">
  {#each MENUS as menu (menu)}
    <Popover label={menu} quiet>
      {#snippet children(close)}
        <ul>
          {#each commandsIn(menu) as [id, { label, keys, apart }] (id)}
            <li class:apart>
              <button
                class="quiet"
                disabled={!isAvailable(id)}
                onclick={() => {
                  close();
                  perform(id);
                }}
              >
                {label}<span class="push muted" aria-hidden="true">{keysLabel(keys)}</span>
              </button>
            </li>
          {/each}
        </ul>
      {/snippet}
    </Popover>
  {/each}
</nav>

<style>
  nav {
    display: flex;
  }
  button {
    width: 100%;
    gap: 28px;
  }
  .apart {
    margin-top: 4px;
    padding-top: 4px;
    border-top: 1px solid var(--line);
  }
</style>
