<!-- @component Says how many of a teacher's checks the student cannot run. -->
<script lang="ts">
  import type { Exercise } from '../../../classroom';
  import { plural } from '../../../format';

  const { exercise }: { exercise: Exercise } = $props();
</script>

{#if exercise.hiddenChecks}
  <p class="muted">
    Your teacher will also grade it with {plural(exercise.hiddenChecks, 'hidden check')}.
  </p>
{/if}
