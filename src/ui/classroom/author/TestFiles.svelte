<!-- @component The draft's test files, each of which can be read or removed. -->
<script lang="ts">
  import { removeTestFile } from '../../../classroom';
  import type { Draft } from './draft.svelte';

  const { draft }: { draft: Draft } = $props();
</script>

<section aria-label="Test files">
  <h3>Test files</h3>
  {#each draft.fields.tests as { path, text } (path)}
    <details>
      <summary class="mono">tests/{path}</summary>
      <pre>{text}</pre>
      <button class="button small" onclick={() => draft.change(removeTestFile(draft.fields, path))}>
        Remove {path}
      </button>
    </details>
  {/each}
  <p class="muted">
    To change one, add a file of the same name. A file NAME.out is the output that NAME.c must
    print.
  </p>
</section>

<style>
  pre {
    margin: 0.4rem 0;
    padding: 0.5rem 0.7rem;
    border-radius: var(--radius);
    background: var(--sunken);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
