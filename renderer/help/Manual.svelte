<script lang="ts">
  import { tick } from 'svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import { anchorOf, htmlOf, PAGES } from './pages';

  const { close }: DialogProps = $props();
  let page = $state.raw(PAGES[0]);
  let search = $state('');
  let article: HTMLElement;
  const listed = $derived(PAGES.filter(({ markdown }) => markdown.toLowerCase().includes(search.trim().toLowerCase())));

  async function go(file: string, anchor?: string) {
    page = PAGES.find((other) => other.file === file) ?? page;
    await tick();
    const wanted = search.trim().toLowerCase();
    const target = [...article.querySelectorAll(anchor ? 'h1, h2, h3' : 'h1, h2, h3, p, tr, li, pre')].find(
      ({ textContent }) => (anchor ? anchorOf(textContent) === anchor : textContent.toLowerCase().includes(wanted)),
    );
    target?.scrollIntoView();
  }

  function followLinks(element: HTMLElement) {
    element.addEventListener('click', (event) => {
      const href = (event.target as Element).closest('a')?.getAttribute('href');
      if (!href) return;
      event.preventDefault();
      const [file, anchor] = href.split('#');
      void go(file, anchor);
    });
  }
</script>

<Dialog title="Manual" {close} width={1040}>
  <div class="manual">
    <nav class="stack" aria-label="Pages">
      <input type="search" aria-label="Search the manual" placeholder="Search" bind:value={search} />
      {#each listed as { file, title } (file)}
        <button type="button" class="quiet" aria-pressed={file === page.file} onclick={() => go(file)}>{title}</button>
      {:else}
        <p class="muted">No page has that.</p>
      {/each}
    </nav>
    <Scroller label={page.title}>
      <!-- eslint-disable-next-line svelte/no-at-html-tags -- the project's own pages, and nothing of the user's -->
      <article bind:this={article} {@attach followLinks}>{@html htmlOf(page)}</article>
    </Scroller>
  </div>
</Dialog>

<style>
  .manual {
    display: flex;
    gap: 20px;
    height: 70vh;
  }
  nav {
    flex: none;
    width: 190px;
    gap: 2px;
  }
  nav button {
    height: auto;
    min-height: var(--control);
    text-align: left;
    white-space: normal;
  }
  article {
    padding-right: var(--gap);
    font-size: 13px;
    line-height: 1.55;
  }
  article :global {
    img {
      width: 100%;
      aspect-ratio: 16 / 9;
      border: 1px solid var(--line);
    }
    :is(p, pre, ul, ol, table) {
      margin: 0 0 12px;
    }
    :is(h1, h2, h3) {
      padding: 6px 0;
    }
    h1 {
      font-size: 19px;
    }
    h2 {
      font-size: 15px;
    }
    ul {
      padding-left: 20px;
      list-style: disc;
    }
    td {
      border-top: 1px solid var(--line);
      vertical-align: top;
    }
    pre {
      padding: var(--gap);
      background: var(--chrome);
      white-space: pre-wrap;
    }
    a {
      color: var(--accent);
    }
  }
</style>
