<!-- @component A field for a project's name. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { NAME_LENGTH } from '../../project/schemas';

  const { name, onRename }: { name: string; onRename(name: string): void } = $props();
  let typed = $state(untrack(() => name));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onRename(typed.trim());
  }

  function takeFocus(input: HTMLInputElement): void {
    input.focus();
    input.select();
  }
</script>

<form onsubmit={submit}>
  <!-- svelte-ignore a11y_autofocus (the form appears for this one field) -->
  <input
    class="field"
    aria-label="Project name"
    maxlength={NAME_LENGTH}
    autofocus
    bind:value={typed}
    {@attach takeFocus}
  />
  <button class="button primary" disabled={typed.trim() === ''}>Rename</button>
</form>

<style>
  form {
    display: flex;
    flex: 1;
    gap: 0.5rem;
    min-width: 0;
  }

  input {
    flex: 1;
    width: 0;
  }
</style>
