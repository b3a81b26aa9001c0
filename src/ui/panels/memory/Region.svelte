<!-- @component A stack, a heap block or a global. The bar at its left shows what is used, to scale. -->
<script lang="ts">
  import type { RegionView } from '../../../debugger';
  import { byteSize } from '../../../format';
  import TaskName from '../../parts/TaskName.svelte';
  import { taskClass } from '../../task-colour';
  import StackPointer from '../stacks/StackPointer.svelte';

  const { region }: { region: RegionView } = $props();

  const { kind, name, address, size, stack, overrun } = $derived(region);
  const pointers = $derived(stack?.pointers.toSorted((a, b) => a.depth - b.depth) ?? []);
  const share = (bytes: number): string => `${Math.min(100, (100 * bytes) / size)}%`;
</script>

<li class={[kind, stack && taskClass(stack.users[0]!.id), { 'is-hit': overrun || stack?.excess }]}>
  <div class="bar" aria-hidden="true">
    {#if stack?.peak}<i class="peak" style:height={share(stack.peak)}></i>{/if}
    {#if stack?.used}<i style:height={share(stack.used)}></i>{/if}
    {#if overrun}<i class="spill" style:height={share(overrun.bytes)}></i>{/if}
  </div>
  <div class="text">
    {#if overrun}
      <p class="alarm">
        The overflow of {overrun.by}
        {overrun.wasStopped ? 'would reach' : 'reaches'}
        {byteSize(overrun.bytes)} into this
      </p>
    {/if}
    {#if stack}
      <p>
        <span class="users">
          {#each stack.users as { id, name } (id)}<TaskName {id} {name} />{/each}
        </span>
        <span class="muted">{byteSize(stack.used)} of {byteSize(size)}</span>
      </p>
      {#if stack.users.length > 1}<p class="shared">They share one stack</p>{/if}
      {#each pointers as pointer, index (index)}
        <div style:flex-grow={(pointer.depth - (pointers[index - 1]?.depth ?? 0)) / size}></div>
        <StackPointer {pointer} />
      {/each}
      <div style:flex-grow={Math.max(0, 1 - (pointers.at(-1)?.depth ?? 0) / size)}></div>
      <p class="muted">
        <span class="name" title={name}>{name && `in ${name}`}</span>
        <span class="mono">{address}</span>
      </p>
      {#if stack.excess}<p class="alarm">Needs {byteSize(stack.excess)} more ↓</p>{/if}
    {:else if kind === 'gap'}
      <p class="muted">⋯ {byteSize(size)} not drawn</p>
    {:else}
      <p>
        <span class="name" class:mono={kind === 'global'} title={name}>{name}</span>
        <span class="muted">{byteSize(size)}</span>
        <span class="muted mono">{address}</span>
      </p>
    {/if}
  </div>
</li>

<style>
  li {
    display: grid;
    flex: none;
    grid-template-columns: 1.2rem minmax(0, 1fr);
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 0.3rem;
    background: var(--sunken);
  }

  .stack {
    flex: 1 0 auto;
    border-color: var(--task);
    background: var(--task-soft);
  }

  .stack:only-child {
    flex-grow: 0.45;
  }

  .freed {
    border-style: dashed;
    background: none;
    color: var(--muted);
  }

  .gap {
    border-color: transparent;
    background: none;
  }

  .is-hit {
    border-color: var(--error);
  }

  .bar {
    position: relative;
  }

  .stack .bar {
    background: var(--surface);
  }

  i {
    position: absolute;
    inset: 0 0 auto;
    min-height: 3px;
    background: var(--task);
  }

  .peak {
    opacity: 0.4;
  }

  .spill {
    min-height: 0.5rem;
    background: repeating-linear-gradient(45deg, var(--error) 0 3px, var(--error-soft) 0 5px);
  }

  .text {
    display: flex;
    flex-direction: column;
    padding: 0.12rem 0.4rem;
  }

  p {
    display: flex;
    column-gap: 0.6rem;
    align-items: baseline;
    margin: 0;
  }

  p > span {
    white-space: nowrap;
  }

  .users {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    column-gap: 0.6rem;
    min-width: 0;
  }

  .name {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .alarm {
    color: var(--error);
    font-weight: 600;
  }

  .shared {
    color: var(--warning);
    font-weight: 600;
  }
</style>
