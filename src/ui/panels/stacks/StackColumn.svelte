<!-- @component One stack as it lies in memory, growing down: a gauge to scale beside its frames. -->
<script lang="ts">
  import type { Moment, StackPointerView } from '../../../debugger';
  import { byteSize, count, listOf } from '../../../format';
  import TaskName from '../../parts/TaskName.svelte';
  import { runner } from '../../state/runner.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { taskClass } from '../../task-colour';
  import { percent } from './percent';
  import StackPointer from './StackPointer.svelte';

  interface Props {
    stack: Moment['stacks'][number];
    /** It, and any other context that was given the same memory. */
    users: Moment['stacks'];
    isRunning: boolean;
  }

  const { stack, users, isRunning }: Props = $props();

  const { fullness } = $derived(stack);
  const pointers = $derived(
    users.flatMap(({ pointers }) => pointers).sort((a, b) => a.depth - b.depth),
  );
  let list: HTMLElement;

  /** The frame that a pointer is in or at the bottom of. It is -1 for the top of the stack. */
  function frameOf({ depth }: StackPointerView): number {
    let [index, top] = [stack.frames.length - 1, stack.used];
    while (index > 0 && (top -= stack.frames[index]!.bytes) >= depth) index--;
    return depth === 0 ? -1 : index;
  }

  $effect(() => {
    if (isRunning && !runner.frame?.isRunning) requestAnimationFrame(showColumn);
  });

  /** Not scrollIntoView, which would also move a page that this one is embedded in. */
  function showColumn(): void {
    const [column, row] = [list?.parentElement, list?.parentElement?.parentElement];
    if (!column || !row) return;
    const [own, visible] = [column.getBoundingClientRect(), row.getBoundingClientRect()];
    row.scrollLeft += Math.min(0, own.left - visible.left) + Math.max(0, own.right - visible.right);
    row.scrollTop += Math.min(0, own.top - visible.top) + Math.max(0, own.bottom - visible.bottom);
  }

  $effect(() => {
    if (stack.frames.length > 1) requestAnimationFrame(showInnermost);
  });

  /** That is where things happen, but the library's frames must not push out the user's own. */
  function showInnermost(): void {
    const last = [...(list?.querySelectorAll<HTMLElement>('.user, .spill') ?? [])].at(-1);
    list?.scrollTo(0, last ? last.offsetTop : list.scrollHeight);
  }
</script>

{#snippet pointersAt(index: number)}
  {#each pointers.filter((pointer) => frameOf(pointer) === index) as pointer, order (order)}
    <li class="pointer"><StackPointer {pointer} /></li>
  {/each}
{/snippet}

<div
  class={['column', taskClass(stack.id), fullness, { 'is-running': isRunning }]}
  role="group"
  aria-label="Stack of {listOf(users.map(({ name }) => name))}"
>
  <div class="top">
    {#each users as { id, name } (id)}<TaskName {id} {name} />{/each}
    {#if users.length > 1}<b class="flag shared">shared</b>{/if}
    {#if fullness === 'overflowed'}<b class="flag">overflow</b>{:else if fullness === 'low'}<b
        class="flag"
      >
        {Math.floor(percent(stack.peak, stack))} %
      </b>{/if}
  </div>
  <div class="gauge" aria-hidden="true">
    <div class="peak" style:height="{percent(stack.overflow || stack.peak, stack)}%"></div>
    {#if stack.used > 0}<div class="used" style:height="{percent(stack.used, stack)}%"></div>{/if}
    {#if stack.peak > 0}<div
        class="linux"
        style:height="{percent(stack.linuxPeak, stack)}%"
      ></div>{/if}
  </div>
  <ol
    bind:this={list}
    style:--free={Math.max(0, 100 - percent(stack.overflow || stack.used, stack))}
  >
    {@render pointersAt(-1)}
    {#each stack.frames as { kind, name, at, calls, bytes, locals }, index (index)}
      <li class={kind} style:flex-grow={percent(bytes, stack)}>
        <button
          title="{name}{at ? ` at ${at.file}:${at.line}` : ''}, {byteSize(bytes)}"
          onclick={() => ((runner.inspected = stack.id), at && workspace.reveal(at, true))}
        >
          <span class="name">{kind === 'signal' ? `${name} arrives` : name}</span>
          {#if calls > 1}<b>×{count(calls)}</b>{/if}
          {#if at}<span class="line">:{at.line}</span>{/if}
          {#if locals.length > 0}<span class="locals">
              {locals.join(', ').replaceAll(' = ', '=')}
            </span>{/if}
        </button>
      </li>
      {@render pointersAt(index)}
    {:else}
      <li class="vacant">
        {stack.isFreed ? 'freed' : stack.peak > 0 ? 'finished' : 'not started'}
      </li>
    {/each}
    {#if stack.overflow > 0}
      <li class="damaged spill" style:flex-grow={100 - percent(stack.used, stack)}>
        needs {count(stack.overflow)} B{#if stack.overran.length > 0}, and ran into {listOf(
            stack.overran,
          )}{/if}
      </li>
    {/if}
  </ol>
  <p>
    <span><b>{byteSize(stack.used)}</b> of {byteSize(stack.size)}</span>
    {#if stack.peak > 0}
      <span title="The most that it has used so far">peak {byteSize(stack.peak)}</span>
      <span
        class:is-over={stack.linuxPeak > stack.size}
        title="The estimated peak with gcc and glibc"
      >
        Linux ≈ {byteSize(stack.linuxPeak)}
      </span>
    {/if}
  </p>
</div>

<style>
  .column {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / 0.55rem minmax(0, 1fr);
    gap: 0.15rem 0.3rem;
    padding: 0.15rem 0.35rem 0.2rem;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .is-running {
    border-color: var(--task);
  }

  .low {
    --alarm: var(--warning);
    --alarm-soft: var(--warning-soft);
  }

  .overflowed {
    --alarm: var(--error);
    --alarm-soft: var(--error-soft);
    border-color: var(--error);
  }

  .top,
  p {
    grid-column: 1 / -1;
  }

  .top {
    display: flex;
    gap: 0.3rem;
    align-items: center;
  }

  .shared {
    --alarm: var(--warning);
    --alarm-soft: var(--warning-soft);
  }

  .flag {
    margin-left: auto;
    padding: 0 0.35rem;
    border-radius: 0.3rem;
    background: var(--alarm-soft);
    color: var(--alarm);
    font-size: var(--small);
    white-space: nowrap;
  }

  .gauge {
    position: relative;
    overflow: hidden;
    border-radius: 0.2rem;
    background: var(--line);
  }

  .gauge div {
    position: absolute;
    inset: 0 0 auto;
    min-height: 2px;
    background: var(--alarm, var(--task));
  }

  .peak {
    opacity: 0.4;
  }

  .gauge .linux {
    border-bottom: 2px solid var(--ink);
    background: none;
  }

  .is-over {
    color: var(--warning);
    font-weight: 700;
  }

  /* The frames and the free space share the height in proportion, so a full stack looks full. */
  ol {
    position: relative;
    display: flex;
    flex-direction: column;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    font-size: var(--small);
    line-height: 1.3;
    list-style: none;
  }

  ol::after {
    content: '';
    flex-grow: var(--free);
  }

  li {
    flex-shrink: 0;
    margin-bottom: 2px;
    border: 1px solid color-mix(in srgb, var(--task) 45%, var(--surface));
    border-radius: 0.3rem;
    background: var(--task-soft);
  }

  .pointer {
    border: 0;
    background: none;
  }

  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    width: 100%;
    padding: 0.05rem 0.3rem;
    font-family: var(--mono);
    font-size: 0.96em;
    text-align: left;
  }

  button:hover .name {
    text-decoration: underline;
  }

  .name {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .line {
    grid-column: 3;
    padding-left: 0.4em;
    color: var(--muted);
  }

  .locals {
    grid-column: 1 / -1;
    color: var(--muted);
    font-family: var(--sans);
    font-size: 0.95em;
    overflow-wrap: anywhere;
  }

  .library,
  .elided,
  .vacant {
    border-color: var(--line);
    background: var(--surface);
    color: var(--muted);
  }

  .library .name {
    font-weight: 400;
  }

  .vacant,
  .spill {
    padding: 0.2rem 0.35rem;
    border-style: dashed;
  }

  .signal {
    border-color: var(--warning);
    background: var(--warning-soft);
    color: var(--warning);
  }

  .damaged {
    border-color: var(--error);
    background: var(--error-soft);
    color: var(--error);
  }

  p {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.45rem;
    margin: 0;
    color: var(--muted);
    font-size: 0.8rem;
    font-variant-numeric: tabular-nums;
    line-height: 1.3;
  }

  /* In a low panel the frames come first. */
  @container (height < 11rem) {
    p span + span:not(.is-over) {
      display: none;
    }
  }

  p b {
    color: var(--ink);
    font-weight: 600;
  }
</style>
