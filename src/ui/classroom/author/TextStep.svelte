<!-- @component What the student reads, beside how it will look. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { EXERCISE_KINDS, PANELS, type ExerciseKind, type Panel } from '../../../classroom';
  import Markdown from '../../parts/Markdown.svelte';
  import { KIND_NAMES } from '../kinds';
  import type { Draft } from './draft.svelte';

  const { draft }: { draft: Draft } = $props();
  const { fields } = $derived(draft);

  const PAGES = [
    ['explanation', 'Explanation', 'Markdown. [text](man:swapcontext) opens the manual.'],
    ['task', 'Task', 'What to do, in a sentence or two.'],
    ['watch', 'What to watch', 'Where to look in the panels.'],
    ['takeaway', 'Takeaway', 'Shown when every check has passed.'],
  ] as const;
</script>

{#snippet page(label: string, help: string, text: string, set: (text: string) => void)}
  <div class="page">
    <label class="labelled">
      <span>{label} <small>{help}</small></span>
      <textarea class="field mono" rows="3" bind:value={() => text, set}></textarea>
    </label>
    <div class="preview" role="group" aria-label="Preview">
      {#if text.trim()}<Markdown {text} />{:else}<p class="muted">The preview appears here.</p>{/if}
    </div>
  </div>
{/snippet}

<div class="row">
  <label class="labelled grow">
    <span>Title</span>
    <input
      class="field"
      maxlength="200"
      bind:value={() => fields.title, (title) => draft.change({ title })}
    />
  </label>
  <label class="labelled">
    <span>Kind</span>
    <select
      class="field"
      bind:value={() => fields.kind, (kind: ExerciseKind) => draft.change({ kind })}
    >
      {#each EXERCISE_KINDS as kind (kind)}<option value={kind}>{KIND_NAMES[kind]}</option>{/each}
    </select>
  </label>
  <label class="labelled">
    <span>Opens on</span>
    <select
      class="field"
      bind:value={() => fields.panel, (panel: Panel | null) => draft.change({ panel })}
    >
      <option value={null}>any panel</option>
      {#each PANELS as panel (panel)}<option value={panel}>{panel}</option>{/each}
    </select>
  </label>
</div>
{#each PAGES as [key, label, help] (key)}
  {@render page(label, help, fields[key] ?? '', (text) => draft.change({ [key]: text }))}
{/each}
{#each fields.hints as hint, index (index)}
  {@render page(`Hint ${index + 1}`, 'An empty one is left out.', hint, (text) =>
    draft.change({ hints: fields.hints.with(index, text) }),
  )}
{/each}
<div class="row">
  <button class="button" onclick={() => draft.change({ hints: [...fields.hints, ''] })}>
    <Plus />Add a hint
  </button>
</div>

<style>
  .page {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
    gap: 0.4rem 0.8rem;
  }

  textarea {
    min-height: 5rem;
    field-sizing: content;
  }

  .preview {
    padding: 0 0.9rem;
    border: 1px dashed var(--line);
    border-radius: var(--radius);
  }

  .preview p {
    margin: 0.65em 0;
  }

  @media (width > 760px) {
    .preview {
      margin-top: 1.85rem;
    }
  }
</style>
