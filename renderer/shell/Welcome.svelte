<script lang="ts">
  import { Box, FolderOpen, Folders, Waves } from '@lucide/svelte';
  import icon from '../assets/icon.svg';
  import { app } from '../state/app.svelte';
  import { desktop } from '../state/connection';
  import { openFiles } from '../files/files';
  import CommandButton from './CommandButton.svelte';
</script>

<div class="welcome stack">
  <h1 class="row"><img src={icon} alt="" width="44" height="44" />Segysmith</h1>
  <p class="muted">
    View gathers, edit trace headers and export them to CSV, in SEG-Y files of any size.{desktop
      ? ' Drop a file or a folder here to open it.'
      : ''}
  </p>
  <div class="row">
    <CommandButton command="open" icon={FolderOpen} text="Open a file" primary />
    <CommandButton command="openFolder" icon={Folders} text="Open a folder" />
    <CommandButton command="openDemo" icon={Waves} text="Open the demo survey" />
    <CommandButton command="openDemoCube" icon={Box} text="Open the demo cube" />
    <CommandButton command="exportBatch" text="Batch export" />
  </div>
  {#if app.recent.length > 0}
    <h2>Recent files</h2>
    <ul>
      {#each app.recent as file (file.id)}
        <li>
          <button class="link" onclick={() => openFiles([file])}>{file.name}</button>
          {#if file.unsaved}<span class="warning">unsaved edits</span>{/if}
          <span class="muted clip">{file.path}</span>
        </li>
      {/each}
    </ul>
  {/if}
</div>

<style>
  .welcome {
    width: min(700px, 90%);
    margin: 0 auto;
    padding-top: 16vh;
    gap: 14px;
    --control: 30px;
  }
  h1 {
    font-size: 24px;
    font-weight: 600;
  }
  h2 {
    margin-top: 14px;
  }
  li {
    display: flex;
    gap: var(--gap);
    padding: 3px 0;
    white-space: nowrap;
  }
</style>
