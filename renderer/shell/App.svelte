<script lang="ts">
  import { untrack } from 'svelte';
  import { folderTabs } from '../folder/folder-tab.svelte';
  import FolderView from '../folder/FolderView.svelte';
  import { panes } from '../layout/panes.svelte';
  import { app } from '../state/app.svelte';
  import { desktop } from '../state/connection';
  import { dialogs } from '../state/dialogs.svelte';
  import { quit, reportOpenFailure } from '../files/files';
  import { messages } from '../state/messages.svelte';
  import { ask } from '../state/questions';
  import { perform } from './commands';
  import FileView from './FileView.svelte';
  import { commandFor } from './keys';
  import Messages from './Messages.svelte';
  import StatusBar from './StatusBar.svelte';
  import TitleBar from './TitleBar.svelte';
  import Welcome from './Welcome.svelte';

  let quitting = false;

  app.question = ask;
  app.onEvent = (event) => {
    if (event.kind === 'command') perform(event.command);
    if (event.kind === 'folder') folderTabs.receive(event);
    if (event.kind === 'openFailed') reportOpenFailure(event.failure);
    if (event.kind === 'quitRequested' && !quitting) {
      quitting = true;
      void messages.attempt(quit).finally(() => (quitting = false));
    }
  };

  $effect.pre(() => {
    document.documentElement.dataset.theme = app.dark ? 'dark' : 'light';
  });

  $effect.pre(() => folderTabs.keepOnly(app.folders));

  const frontId = $derived((app.activeFolder ?? app.active)?.id);
  const frontName = $derived((app.activeFolder ?? app.active?.file)?.name);
  $effect.pre(() => {
    messages.activeFile = frontId;
    // Until the service has said which tab comes first, the last one only stands in.
    if (!frontId || app.link !== 'open') return;
    untrack(() => {
      // A tab that opens later must not take its place.
      app.activeId ??= frontId;
      const told = app.activeFolder
        ? app.ask('activateFolder', { folder: frontId })
        : app.ask('activate', { file: frontId });
      told.catch(() => undefined);
    });
  });

  function onkeydown(event: KeyboardEvent) {
    if (event.key === 'Escape' && !event.defaultPrevented && dialogs.shown.length === 0) {
      if (messages.shown.length > 0) messages.dismiss(...messages.shown);
      else if (!document.querySelector(':popover-open')) panes.unfill();
    }
    const command = dialogs.shown.length === 0 ? commandFor(event) : undefined;
    if (!command) return;
    event.preventDefault();
    perform(command);
  }

  function ondrop(event: DragEvent) {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    if (desktop) files.forEach((file) => desktop?.openDropped(file));
    else messages.tell('A browser does not tell where a dropped file is. Use File, Open.');
  }

  function onbeforeunload(event: BeforeUnloadEvent) {
    if (!desktop && app.tabs.some(({ file }) => file.pending.length > 0)) event.preventDefault();
  }
</script>

<svelte:window
  {onkeydown}
  {ondrop}
  {onbeforeunload}
  onsubmitcapture={() => messages.dismissRefusals()}
  ondragover={(event) => event.preventDefault()}
/>
<svelte:head>
  <title>{frontName ? `${app.active?.file.pending.length ? '• ' : ''}${frontName} – ` : ''}Segysmith</title>
</svelte:head>

<div class="pane">
  <TitleBar />
  {#if app.link === 'lost'}
    <p class="bar error" role="alert">
      The connection is lost. Trying again; unsaved edits are safe. If the server was restarted, open the new address
      that it printed.
    </p>
  {/if}
  <main class="fill">
    {#if app.active}
      <FileView tab={app.active} />
    {:else if app.activeFolder}
      {#each [folderTabs.of(app.activeFolder)] as folder (folder)}<FolderView {folder} />{/each}
    {:else if app.link === 'open'}
      <Welcome />
    {/if}
  </main>
  <StatusBar />
</div>
<Messages />
{#each dialogs.shown as dialog (dialog)}
  <dialog.component {...dialog.props} />
{/each}
