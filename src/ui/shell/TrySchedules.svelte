<script lang="ts">
  import Shuffle from '@lucide/svelte/icons/shuffle';
  import { trySchedules } from './commands';
</script>

<button class="button quiet small" title={trySchedules.detail} onclick={trySchedules.run}>
  <Shuffle />{trySchedules.label}
</button>
