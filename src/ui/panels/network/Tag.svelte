<script lang="ts">
  import type { Tone } from './format';

  const { label, tone }: { label: string; tone: Tone } = $props();
</script>

<span class={tone}>{label}</span>

<style>
  span {
    padding: 0 0.45rem;
    border-radius: 1rem;
    background: var(--sunken);
    color: var(--muted);
    font-size: var(--small);
    font-weight: 600;
    white-space: nowrap;
  }

  .good {
    background: var(--success-soft);
    color: var(--success);
  }

  .waiting {
    background: var(--warning-soft);
    color: var(--warning);
  }

  .bad {
    background: var(--error-soft);
    color: var(--error);
  }
</style>
