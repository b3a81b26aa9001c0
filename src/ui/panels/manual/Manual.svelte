<script lang="ts">
  import List from '@lucide/svelte/icons/list';
  import { MANUAL_PAGES, findPage, searchManual } from '../../../content/manual';
  import { layout } from '../../state/layout.svelte';
  import Page from './Page.svelte';

  const TOPICS = [...new Set(MANUAL_PAGES.map(({ topic }) => topic))];

  let query = $state('');
  let results = $state<HTMLElement>();
  const page = $derived(layout.manualPage === null ? undefined : findPage(layout.manualPage));
  const hits = $derived(searchManual(query));
  const named = $derived(findPage(query));

  /** A page that only mentions the word stays a result, so that it is not taken for the answer. */
  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (named) open(named.id);
    else results?.querySelector('button')?.focus();
  }

  function open(id: string | null): void {
    query = '';
    layout.manualPage = id;
  }

  // A link from elsewhere in the page ends a search.
  $effect(() => {
    if (layout.manualPage) query = '';
  });
</script>

{#snippet entry(id: string, title: string, text: string)}
  <li><button onclick={() => open(id)}><b class="mono">{title}</b> <span>{text}</span></button></li>
{/snippet}

<form role="search" {onsubmit}>
  <button class="button" type="button" disabled={!page && !query} onclick={() => open(null)}>
    <List /> Contents
  </button>
  <input
    class="field"
    type="search"
    aria-label="Search the manual"
    placeholder="swapcontext, man 2 listen, backlog…"
    autocapitalize="off"
    bind:value={query}
  />
</form>
{#key query || page}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard has to reach it) -->
  <div class="body" tabindex="0">
    {#if query.trim()}
      {#if !named && hits.length > 0}
        <p class="muted">No page has that name. These pages mention it:</p>
      {/if}
      <ul aria-label="Results" bind:this={results}>
        {#each hits as { page, excerpt } (page.id)}{@render entry(
            page.id,
            `${page.title}(${page.section})`,
            excerpt,
          )}{/each}
      </ul>
      {#if hits.length === 0}<p class="empty">
          No page mentions “{query}”. The manual covers what the playground offers beyond standard
          C.
        </p>{/if}
    {:else if page}
      <Page {page} />
    {:else}
      {#each TOPICS as topic (topic)}
        <h2 class="caption">{topic}</h2>
        <ul>
          {#each MANUAL_PAGES.filter((each) => each.topic === topic) as { id, title, summary } (id)}{@render entry(
              id,
              title,
              summary,
            )}{/each}
        </ul>
      {/each}
    {/if}
  </div>
{/key}

<style>
  form {
    display: flex;
    gap: 0.5rem;
    padding: 0.55rem 0.8rem;
  }

  input {
    flex: 1;
  }

  .body {
    flex: 1;
    min-height: 0;
    padding: 0 1.1rem 1rem;
    overflow-y: auto;
  }

  p.muted {
    margin: 0.2rem 0;
  }

  h2 {
    margin-top: 0.8rem;
  }

  ul {
    margin: 0.2rem -0.5rem;
    padding: 0;
    list-style: none;
  }

  li button {
    display: grid;
    grid-template-columns: 11rem minmax(0, 1fr);
    align-items: baseline;
    width: 100%;
    padding: 0.25rem 0.5rem;
    border-radius: 0.4rem;
    text-align: left;
  }

  li button:hover {
    background: var(--accent-soft);
  }

  b {
    color: var(--accent);
    overflow-wrap: anywhere;
  }
</style>
