<!-- @component A client to type into, like `nc`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { ClientView } from '../../../debugger';
  import { byteSize } from '../../../format';
  import { runner } from '../../state/runner.svelte';
  import Tag from './Tag.svelte';
  import { CLIENT_LABELS, clientDetail } from './format';

  const { client }: { client: ClientView } = $props();

  const { number, state: phase, transcript, omittedBytes, unsent } = $derived(client);
  const isOpen = $derived(
    ['dropped', 'queued', 'connected'].includes(phase) && !runner.moment?.ending,
  );
  const length = $derived(transcript.length);
  let typed = $state('');
  let log: HTMLElement;

  $effect(() => {
    if (length > 0) log.scrollTop = log.scrollHeight;
  });

  function send(event: SubmitEvent): void {
    event.preventDefault();
    void runner.input({ kind: 'send', client: number, text: `${typed}\n` });
    typed = '';
  }
</script>

<div class="terminal" role="group" aria-label="Client {number}">
  <div class="top">
    <b>client {number}</b>
    <Tag label={CLIENT_LABELS[phase][0]} tone={CLIENT_LABELS[phase][1]} />
    <span class="detail">{clientDetail(client)}</span>
    {#if isOpen}
      <button
        class="button quiet small"
        aria-label="Disconnect client {number}"
        title="Disconnect"
        onclick={() => runner.input({ kind: 'close', client: number })}
      >
        <X />
      </button>
    {/if}
  </div>
  {#if omittedBytes > 0}
    <small class="muted">The first {byteSize(omittedBytes)} are not shown.</small>
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard has to reach it) -->
  <pre
    role="log"
    aria-label="What client {number} sent and received"
    tabindex="0"
    bind:this={log}>{#each transcript as { direction, text }, index (index)}<span class={direction}
        >{text}</span
      >{/each}<span class="muted">{unsent}</span></pre>
  {#if isOpen}
    <form onsubmit={send}>
      <input
        class="mono"
        aria-label="Message from client {number}"
        placeholder="Type a line and press Enter"
        autocapitalize="off"
        autocomplete="off"
        bind:value={typed}
      />
    </form>
  {/if}
</div>

<style>
  .terminal {
    display: flex;
    flex-direction: column;
    height: 10.5rem;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .top {
    display: flex;
    flex: none;
    gap: 0.5rem;
    align-items: center;
    height: 1.9rem;
    padding-left: 0.6rem;
    white-space: nowrap;
  }

  .detail {
    flex: 1;
    overflow: hidden;
    color: var(--muted);
    font-size: var(--small);
    text-overflow: ellipsis;
  }

  small {
    padding: 0 0.6rem;
  }

  pre {
    flex: 1;
    margin: 0;
    padding: 0.3rem 0.6rem;
    overflow-y: auto;
    background: var(--sunken);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  .sent {
    color: var(--accent);
    font-weight: 600;
  }

  input {
    width: 100%;
    height: 1.9rem;
    padding: 0 0.6rem;
    border: 0;
    background: none;
    color: inherit;
  }
</style>
