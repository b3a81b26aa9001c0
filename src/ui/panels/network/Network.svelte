<script lang="ts">
  import { CLIENT_STATES } from '../../../debugger';
  import { count } from '../../../format';
  import { runner } from '../../state/runner.svelte';
  import Connections from './Connections.svelte';
  import Listener from './Listener.svelte';
  import Tag from './Tag.svelte';
  import Terminal from './Terminal.svelte';
  import Toolbar from './Toolbar.svelte';
  import { CLIENT_LABELS, clientDetail } from './format';

  const view = $derived(runner.frame?.network ?? null);
  const live = $derived(view?.clients.shown.filter(({ origin }) => origin === 'live') ?? []);
  const others = $derived(view?.clients.shown.filter(({ origin }) => origin !== 'live') ?? []);
</script>

<Toolbar {view} />
<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard has to reach it) -->
<div class="body" tabindex="0">
  {#if view && view.listeners.shown.length + view.connections.shown.length + view.clients.shown.length > 0}
    {#each view.listeners.shown as listener (listener.fd)}
      <Listener {listener} {view} />
    {/each}
    {#if view.clients.shown.length + view.connections.shown.length === 0}
      <p class="empty">
        No client yet. <b>Connect</b> opens one to type into, and <b>Burst</b> sends many at once.
      </p>
    {/if}
    {#if live.length > 0}
      <div class="terminals">
        {#each live as client (client.number)}<Terminal {client} />{/each}
      </div>
    {/if}
    {#if others.length > 0}
      <div>
        <h2>
          <span class="caption">Clients</span>
          {#each CLIENT_STATES.filter((state) => view.totals[state] > 0) as state (state)}
            <Tag
              label="{count(view.totals[state])} {CLIENT_LABELS[state][0]}"
              tone={CLIENT_LABELS[state][1]}
            />
          {/each}
        </h2>
        <ul aria-label="Clients">
          {#each others as client (client.number)}
            {@const [label, tone] = CLIENT_LABELS[client.state]}
            <li
              title={client.transcript
                .map(({ direction, text }) => `${direction}: ${text.trimEnd()}`)
                .join('\n')}
            >
              <b>client {client.number}</b>
              <Tag {label} {tone} /> <span class="muted">{clientDetail(client)}</span>
            </li>
          {/each}
          {#if view.clients.more > 0}<li class="muted">and {count(view.clients.more)} more</li>{/if}
        </ul>
      </div>
    {/if}
    {#if view.connections.shown.length > 0}<Connections connections={view.connections} />{/if}
  {:else}
    <p class="empty">
      Nothing listens at this step. Once the program calls <code>listen</code>, its queue is drawn
      here and you can connect to it. The examples under Sockets all do.
    </p>
  {/if}
</div>

<style>
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 0.7rem;
    min-height: 0;
    padding: 0 0.8rem 0.8rem;
    overflow-y: auto;
  }

  .terminals {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 20rem), 1fr));
    gap: 0.5rem;
  }

  h2 {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
    align-items: baseline;
    margin: 0 0 0.3rem;
    font-size: 1rem;
  }

  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr));
    gap: 0.1rem 0.8rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li b {
    display: inline-block;
    min-width: 4.2rem;
  }
</style>
