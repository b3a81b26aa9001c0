<!-- @component A link to copy, with a warning if it is long enough to be cut. -->
<script lang="ts">
  import { count } from '../../format';
  import { LONG_LINK } from '../../project';
  import CopyField from '../share/CopyField.svelte';

  const { link, label, onUse }: { link: string; label: string; onUse?: () => void } = $props();
</script>

<div role="presentation" onclick={onUse} oncopy={onUse}>
  <CopyField {label} text={link} />
  {#if link.length > LONG_LINK}
    <p class="muted">
      Some chat and mail programs cut a link of {count(link.length)} characters. The file is safer.
    </p>
  {/if}
</div>

<style>
  p {
    margin: 0.3rem 0 0;
    font-size: var(--small);
  }
</style>
