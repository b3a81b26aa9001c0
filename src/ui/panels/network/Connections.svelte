<script lang="ts">
  import type { ConnectionView, NetworkView } from '../../../debugger';
  import { count, duration } from '../../../format';
  import Tag from './Tag.svelte';
  import type { Tone } from './format';

  const { connections }: { connections: NetworkView['connections'] } = $props();

  const TONES: Record<ConnectionView['state'], Tone> = {
    dropped: 'bad',
    queued: 'waiting',
    established: 'good',
    'half-closed': 'waiting',
    closed: 'over',
    reset: 'bad',
  };
</script>

<table class="table" aria-label="Connections">
  <thead>
    <tr><th>Connection</th><th>State</th><th>Unread here</th><th>Unread there</th></tr>
  </thead>
  <tbody>
    {#each connections.shown as { id, state, near, far, retryAt } (id)}
      <tr>
        <td title="{near.address} ⇄ {far.address}">{near.label} ⇄ {far.label}</td>
        <td>
          <Tag label={state} tone={TONES[state]} />
          {#if retryAt !== null}<span class="muted">until {duration(retryAt)}</span>{/if}
        </td>
        <td>{count(near.unread)} B</td>
        <td>{count(far.unread)} B</td>
      </tr>
    {/each}
  </tbody>
</table>
{#if connections.more > 0}<span class="muted">and {count(connections.more)} more</span>{/if}
