<!-- @component `main.c:12`, as a way to that line. -->
<script lang="ts">
  import type { SourceLine } from '../../project';
  import { workspace } from '../state/workspace.svelte';

  const { at }: { at: SourceLine } = $props();
</script>

<button class="link mono" onclick={() => workspace.reveal(at, true)}>{at.file}:{at.line}</button>
