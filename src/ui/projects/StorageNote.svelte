<!-- @component Says so if the browser may clear what is stored, and leads to the backup. -->
<script lang="ts">
  import { durability, openBackup } from './durability.svelte';
</script>

{#if durability.isPersistent === false}
  The browser may clear it: Safari does after seven days without a visit.
{/if}
<button class="link" onclick={openBackup}>Back up…</button>
