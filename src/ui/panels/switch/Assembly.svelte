<!-- @component The registers and the words around rsp, one instruction at a time. -->
<script lang="ts">
  import type { AssemblyView, WordView } from '../../../debugger';
  import SourceLink from '../../parts/SourceLink.svelte';
  import TaskName from '../../parts/TaskName.svelte';
  import { runner } from '../../state/runner.svelte';
  import { taskClass } from '../../task-colour';

  const { view }: { view: AssemblyView } = $props();
</script>

{#snippet cells({ name, value, meaning }: WordView, isChanged = false)}
  <th scope="row" class="mono">
    {name}{#if isChanged}<span class="visually-hidden">, just changed</span>{/if}
  </th>
  <td class="mono">{value}</td>
  <td class="meaning">{meaning}</td>
{/snippet}

<p>
  Next instruction: <code>{view.instruction}</code>
  {#if view.at}<SourceLink at={view.at} />{/if}
</p>
<div class="tables">
  <div class={['box', taskClass(runner.moment?.running ?? 0)]}>
    <table>
      <caption><b>Processor</b></caption>
      <tbody>
        {#each view.registers as register (register.name)}
          <tr class:is-changed={register.isChanged}>
            {@render cells(register, register.isChanged)}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <div class={['box', taskClass(view.stack?.id ?? 0)]}>
    <table>
      <caption>
        {#if view.stack}<TaskName id={view.stack.id} name="{view.stack.name}'s stack" />{:else}<b>
            A new stack
          </b>{/if}
      </caption>
      <tbody>
        {#each view.words as word (word.offset)}
          <tr class:is-top={word.offset === 0} class:muted={word.offset < 0}>
            {@render cells(word)}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</div>

<style>
  p {
    margin: 0;
    padding: 0.55rem 0.8rem 0.45rem;
  }

  code {
    margin: 0 0.3rem;
    padding: 0.1rem 0.4rem;
    border-radius: 0.3rem;
    background: var(--sunken);
    font-weight: 600;
  }

  .tables {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(20rem, 1fr));
    gap: 0.6rem;
    align-items: start;
    padding: 0 0.8rem 0.5rem;
  }

  .box {
    overflow: hidden;
    border: 1px solid var(--task);
    border-radius: var(--radius);
  }

  table {
    width: 100%;
    border-collapse: collapse;
    font-size: var(--small);
    line-height: 1.3;
  }

  caption {
    padding: 0.25rem 0.6rem;
    background: var(--task-soft);
    font-size: 1rem;
    text-align: left;
  }

  th,
  td {
    padding: 0.17rem 0 0.17rem 0.6rem;
    text-align: left;
    vertical-align: baseline;
  }

  th {
    color: var(--muted);
    font-weight: 400;
    white-space: nowrap;
  }

  .meaning {
    width: 100%;
    padding-right: 0.3rem;
  }

  .is-changed {
    background: var(--accent-soft);
  }

  .is-top {
    border-bottom: 2px solid var(--task);
  }

  :is(.is-changed, .is-top) th {
    color: var(--ink);
    font-weight: 700;
  }
</style>
