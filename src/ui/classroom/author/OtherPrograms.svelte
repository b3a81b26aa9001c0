<!-- @component The starter's other files with a main, each of which can become a test. -->
<script lang="ts">
  import { hiddenTestsInStarter, otherPrograms } from '../../../classroom';
  import Callout from '../Callout.svelte';
  import type { Draft } from './draft.svelte';

  const { draft }: { draft: Draft } = $props();
  const leftOut = $derived(hiddenTestsInStarter(draft.fields));
  const programs = $derived(otherPrograms(draft.fields).filter((path) => !leftOut.includes(path)));
</script>

{#if programs.length > 0}
  <Callout tone="warning">
    These files have a <code>main</code> of their own. Students get them with the starter, unless
    you make them tests.
    {#each programs as path (path)}
      <div class="row" role="group" aria-label={path}>
        <code class="grow">{path}</code>
        <button class="button small" onclick={() => draft.moveToTests(path, false)}>
          Make it a test
        </button>
        <button class="button small" onclick={() => draft.moveToTests(path, true)}>
          Make it a hidden test
        </button>
      </div>
    {/each}
  </Callout>
{/if}

<style>
  div {
    margin-top: 0.4rem;
  }
</style>
