<!-- @component The mark on whatever shows a run of earlier code. -->
<span title="The code has changed since this run. Press Run for a new one.">out of date</span>

<style>
  span {
    flex: none;
    margin-inline: 0.3rem;
    padding: 0 0.5rem;
    border-radius: 1rem;
    background: var(--warning-soft);
    color: var(--warning);
    font-size: var(--small);
    font-weight: 600;
    white-space: nowrap;
  }
</style>
