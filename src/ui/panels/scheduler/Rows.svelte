<!-- @component The program's own queues, a row each, then the threads that are in none of them. -->
<script lang="ts">
  import type { CardView, RowView } from '../../../debugger';
  import { count } from '../../../format';
  import ContextCard from './ContextCard.svelte';
  import { leave, moveUp, receive } from './motion';

  const { rows }: { rows: RowView[] } = $props();

  const MAX_LARGE_CARDS = 12;

  const isCrowded = $derived(rows.flatMap(({ cards }) => cards).length > MAX_LARGE_CARDS);
  const hasQueues = $derived(rows.some(({ kind }) => kind === 'queue'));

  /** A faulty queue can hold one thread twice. */
  function withPlaces(cards: CardView[]): (CardView & { place: string })[] {
    return cards.map((card, index) => ({
      ...card,
      place:
        cards.findIndex(({ key }) => key === card.key) === index
          ? card.key
          : `${card.key} ${index}`,
    }));
  }
</script>

<div class="rows">
  {#each rows as { key, kind, title, cards, omitted, loopsTo, fault, doubt } (key)}
    <div class="row">
      <h2 class:caption={kind === 'rest'}>
        {#if kind === 'rest'}{title}{:else}<code>{title}</code>{/if}
        {#if kind === 'state' && hasQueues}<span class="muted">in no queue</span>{/if}
        {#if cards.length + omitted > 5}<span class="muted">
            ({count(cards.length + omitted)})
          </span>{/if}
      </h2>
      <div class="cards">
        <ol aria-label={title} class:is-ordered={kind === 'queue' && !doubt}>
          {#each withPlaces(cards) as { place, label, context, isThread, state, warning } (place)}
            <li in:receive|global={{ key: place }} out:leave|global={{ key: place }} animate:moveUp>
              {#if context}
                <ContextCard {context} {state} {warning} isSmall={isCrowded} />
              {:else}
                <span class="outline" class:small={isCrowded}>
                  <span>
                    <b>{label}</b>
                    {#if state && !isCrowded}<code>{state}</code>{/if}
                  </span>
                  {#if isThread && !isCrowded && !warning}<span>not started</span>{/if}
                  {#if warning}<span class="fault">{warning}</span>{/if}
                </span>
              {/if}
            </li>
          {/each}
        </ol>
        {#if cards.length + omitted === 0 && !fault}<span class="muted">empty</span>{/if}
        {#if omitted > 0}<span class="muted">and {count(omitted)} more</span>{/if}
        {#if loopsTo}<span class="muted">then back to {loopsTo}</span>{/if}
        {#if fault}<p class="fault">{fault}</p>{/if}
        {#if doubt && cards.length > 0}<p class="muted">The order is not certain. {doubt}</p>{/if}
      </div>
    </div>
  {/each}
</div>

<style>
  .rows {
    position: relative;
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: fit-content(35%) minmax(0, 1fr);
  }

  .row {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    gap: 0.8rem;
    align-items: center;
    padding: 0.3rem 0;
    border-top: 1px solid var(--line);
  }

  h2 {
    margin: 0;
    overflow-wrap: anywhere;
  }

  h2:not(.caption) {
    font-size: var(--small);
  }

  h2 span {
    display: block;
    font-weight: 400;
  }

  code {
    font-family: var(--mono);
  }

  .cards,
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem;
    align-items: center;
  }

  ol {
    max-width: 100%;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  ol:not(:has(li)) {
    margin-right: -0.3rem;
  }

  li {
    display: flex;
    gap: 0.3rem;
    align-items: center;
    max-width: 100%;
  }

  .is-ordered li + li::before {
    content: '→' / '';
    color: var(--muted);
  }

  .outline {
    display: grid;
    padding: 0.35rem 0.65rem;
    border: 1px dashed var(--control-line);
    border-radius: var(--radius);
    color: var(--muted);
    font-size: var(--small);
  }

  .outline.small {
    padding: 0 0.4rem;
  }

  .outline code {
    font-size: 0.75rem;
  }

  p {
    flex-basis: 100%;
    margin: 0;
    font-size: var(--small);
  }

  .fault {
    color: var(--warning);
  }
</style>
