<script lang="ts">
  import { count } from '../../../format';
  import Dialog from '../../parts/Dialog.svelte';
  import { dialogs } from '../../state/dialogs.svelte';
  import { runner } from '../../state/runner.svelte';
  import { switchSystem } from './switch-system';

  const comparing = runner.ask((controller) => controller.compareSystems());
</script>

<Dialog isAboutProject title="The same run on each system" width="56rem">
  <p class="muted">
    The same program, with the same clients arriving at the same times, run until the last of them
    has got in or given up.
  </p>
  {#await comparing}
    <p role="status">Running…</p>
  {:then outcomes}
    <table class="table">
      <thead>
        <tr>
          <th>System</th><th>Granted</th><th>Holds</th><th>When full</th><th>Found it full</th><th>
            Got in
          </th><th>Reset</th><th>Refused</th><th>Timed out</th>
        </tr>
      </thead>
      <tbody>
        {#each outcomes ?? [] as { os, systemName, overflow, listener, totals } (os)}
          <tr>
            <th scope="row">
              <button
                class="link"
                title="Run on this system"
                onclick={() => (switchSystem(os), dialogs.close())}
              >
                {systemName}
              </button>
            </th>
            <td>{listener ? count(listener.granted) : '–'}</td>
            <td>{listener ? count(listener.holds) : '–'}</td>
            <td>{overflow}</td>
            <td>{listener ? count(listener.overflows) : '–'}</td>
            <td>{count(totals.queued + totals.connected + totals.closed)}</td>
            <td>{count(totals.reset)}</td>
            <td>{count(totals.refused)}</td>
            <td>{count(totals['timed-out'])}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/await}
</Dialog>

<style>
  p {
    margin-top: 0;
  }
</style>
