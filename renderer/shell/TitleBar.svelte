<script lang="ts">
  import { Download, Folder, FolderOpen, Keyboard, Redo2, Save, SquarePen, SunMoon, Undo2, X } from '@lucide/svelte';
  import { app } from '../state/app.svelte';
  import { desktop } from '../state/connection';
  import { isEditable } from '../editing/editing';
  import { close, closeFolder } from '../files/files';
  import { messages } from '../state/messages.svelte';
  import CommandButton from './CommandButton.svelte';
  import { showFolderTabMenu, showTabMenu } from './context-menus';
  import MenuBar from './MenuBar.svelte';

  const unsaved = $derived((app.active?.file.pending.length ?? 0) > 0);
  const editable = $derived(app.active !== undefined && isEditable(app.active));
  const hasError = (id: string) => messages.all.some(({ file }) => file === id);

  function reveal(element: Element, active: boolean) {
    if (active) element.scrollIntoView({ inline: 'nearest', block: 'nearest' });
  }
</script>

<header class="bar">
  {#if !desktop}<MenuBar />{/if}
  <CommandButton command="open" icon={FolderOpen} />
  <nav aria-label="Open files">
    {#each app.folders as folder (folder.id)}
      {@const active = folder.id === app.activeFolder?.id}
      <div class="tab" class:active {@attach (element) => reveal(element, active)}>
        <button
          class="quiet"
          aria-current={active}
          title={folder.path}
          onclick={() => (app.activeId = folder.id)}
          oncontextmenu={(event) => showFolderTabMenu(event, folder)}
        >
          <Folder /><span class="clip">{folder.name}</span>
          {#if !active && hasError(folder.id)}<span class="dot failed" role="img" aria-label="has an error"></span>{/if}
        </button>
        <button
          class="quiet"
          aria-label="Close {folder.name}"
          onclick={() => messages.attempt(() => closeFolder(folder))}
        >
          <X />
        </button>
      </div>
    {/each}
    {#each app.tabs as tab (tab.id)}
      <div
        class="tab"
        class:active={tab.id === app.active?.id}
        {@attach (element) => reveal(element, tab.id === app.active?.id)}
      >
        <button
          class="quiet"
          aria-current={tab.id === app.active?.id}
          title={tab.file.path}
          onclick={() => (app.activeId = tab.id)}
          oncontextmenu={(event) => showTabMenu(event, tab)}
        >
          <span class="clip">{tab.file.name}</span>
          {#if tab.file.pending.length > 0}<span class="dot" role="img" aria-label="unsaved"></span>{/if}
          {#if tab.id !== app.active?.id && hasError(tab.id)}
            <span class="dot failed" role="img" aria-label="has an error"></span>
          {/if}
        </button>
        <button class="quiet" aria-label="Close {tab.file.name}" onclick={() => messages.attempt(() => close(tab))}>
          <X />
        </button>
      </div>
    {/each}
  </nav>
  {#if app.active}
    <CommandButton command="undo" icon={Undo2} disabled={!unsaved || !editable} />
    <CommandButton command="redo" icon={Redo2} disabled={!app.active.file.canRedo || !editable} />
    <CommandButton command="bulkEdit" icon={SquarePen} text="Bulk edit" disabled={!editable} />
    <CommandButton command="exportHeaders" icon={Download} text="Export" />
    <CommandButton command="save" icon={Save} text="Save" primary={unsaved} disabled={!unsaved || !editable} />
  {/if}
  <CommandButton command="toggleTheme" icon={SunMoon} />
  <CommandButton command="shortcuts" icon={Keyboard} />
</header>

<style>
  header,
  nav,
  .tab {
    display: flex;
    align-items: center;
  }
  header {
    gap: 4px;
    padding-block: 0;
    background: var(--chrome);
  }
  nav {
    flex: 1;
    min-width: 0;
    height: 30px;
    overflow: auto hidden;
  }
  nav::-webkit-scrollbar {
    height: 3px;
  }
  nav::-webkit-scrollbar-thumb {
    border: 0;
  }
  .tab {
    height: 100%;
    padding: 0 2px 0 6px;
    border-right: 1px solid var(--line);
  }
  .tab:first-child {
    border-left: 1px solid var(--line);
  }
  .active {
    background: var(--surface);
    box-shadow: inset 0 2px var(--accent);
  }
  .clip {
    max-width: 220px;
  }
  .dot {
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--warning);
  }
  .failed {
    background: var(--danger);
  }
</style>
