<!-- @component A listening socket, with its queue drawn slot by slot. -->
<script lang="ts">
  import type { ListenerView, NetworkView } from '../../../debugger';
  import { count, plural } from '../../../format';

  const { listener, view }: { listener: ListenerView; view: NetworkView } = $props();

  const MAX_EMPTY_SLOTS = 16;
  const OVERFLOW_WORDS = { drop: 'dropped', reset: 'reset', refuse: 'refused' };

  const { fd, address, asked, granted, holds, queue, overflows } = $derived(listener);
  const queued = $derived(queue.shown.length + queue.more);
  const drawn = $derived(Math.min(holds, Math.max(MAX_EMPTY_SLOTS, queue.shown.length)));
</script>

<div class="listener" role="group" aria-label="Listener on {address}">
  <p>
    <b>fd {fd} listens on <span class="mono">{address}</span></b>
    <span>
      backlog asked <b>{count(asked)}</b>, granted <b>{count(granted)}</b>, really holds
      <b>{count(holds)}</b>
    </span>
  </p>
  <div class="queue">
    <span class="muted">accept ←</span>
    <ol aria-label="Listen queue">
      {#each { length: Math.max(drawn, queue.shown.length) }, index (index)}
        {@const end = queue.shown[index]}
        <li
          class:is-taken={end}
          class:is-extra={index >= granted}
          aria-label={end?.label ?? 'empty'}
          title={end
            ? `${end.label}, from ${end.address}`
            : index >= granted
              ? 'A slot beyond the backlog'
              : undefined}
        >
          {end ? (end.client ?? '•') : ''}
        </li>
      {/each}
      {#if holds > drawn}<li class="rest">+ {count(holds - drawn)}</li>{/if}
    </ol>
  </div>
  <p class="muted">
    <span class:is-full={queued >= holds}>
      {count(queued)} of {count(holds)} taken{queued >= holds
        ? `: the next client is ${OVERFLOW_WORDS[view.overflow]}`
        : ''}
    </span>
    {#if overflows > 0}<span>{plural(overflows, 'attempt')} found it full</span>{/if}
  </p>
</div>

<style>
  .listener {
    display: grid;
    gap: 0.35rem;
    padding: 0.5rem 0.7rem;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  p {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1rem;
    justify-content: space-between;
    margin: 0;
    overflow-wrap: anywhere;
  }

  .queue {
    display: flex;
    gap: 0.5rem;
    align-items: start;
    line-height: 1.8rem;
    white-space: nowrap;
  }

  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li:not(.rest) {
    min-width: 1.9rem;
    height: 1.9rem;
    padding: 0 0.2rem;
    border: 1px solid var(--control-line);
    border-radius: 0.35rem;
    background: var(--surface);
    font-weight: 600;
    text-align: center;
  }

  li.is-extra {
    border-style: dashed;
  }

  li.is-taken {
    border-color: var(--warning);
    background: var(--warning-soft);
    color: var(--warning);
  }

  .rest {
    padding-left: 0.3rem;
    color: var(--muted);
  }

  .is-full {
    color: var(--error);
    font-weight: 600;
  }
</style>
