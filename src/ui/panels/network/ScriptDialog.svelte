<!-- @component Edits the clients that connect and talk by themselves. They are saved with the project. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { SettingsSchema, parse, type ScriptedClient } from '../../../project';
  import Dialog from '../../parts/Dialog.svelte';
  import { dialogs } from '../../state/dialogs.svelte';
  import { runner } from '../../state/runner.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { messageOf } from '../../message-of';

  const USUAL_PORT = 9000;
  const { settings } = workspace.project;

  // A line's own newline is implied. Any other is written \n.
  const toField = (text: string): string =>
    (text.endsWith('\n') ? text.slice(0, -1) : `${text}\\c`).replace(/\\(?!c$)|\n|\r/g, (char) =>
      JSON.stringify(char).slice(1, -1),
    );
  const fromField = (text: string): string =>
    `${text}\n`.replace(
      /\\(c\n$|[\\nr])/g,
      (_, code: string) => ({ n: '\n', r: '\r', '\\': '\\' })[code] ?? '',
    );
  const withTexts = (
    client: ScriptedClient,
    convert: (text: string) => string,
  ): ScriptedClient => ({
    ...client,
    sends: client.sends.map(({ at, text }) => ({ at, text: convert(text) })),
  });

  const clients = $state(settings.clients.map((client) => withTexts(client, toField)));
  let error = $state('');

  function addClient(): void {
    const last = clients.at(-1);
    const port = last?.port ?? runner.frame?.network?.listeners.shown[0]?.port ?? USUAL_PORT;
    const connectAt = Number(((last?.connectAt ?? 0) + 0.1).toFixed(3));
    clients.push({ port, connectAt, sends: [{ at: connectAt, text: 'hello' }], closeAt: null });
  }

  function apply(event: SubmitEvent): void {
    event.preventDefault();
    try {
      const scripted = $state.snapshot(clients).map((client) => withTexts(client, fromField));
      workspace.update({
        settings: parse(SettingsSchema, { ...settings, clients: scripted }, 'The script'),
      });
      dialogs.close();
      void runner.start('run');
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Dialog isAboutProject title="Scripted clients" width="44rem">
  <form onsubmit={apply}>
    <p class="muted">
      They drive the server with nobody there: in a link, on the command line and in an exercise.
      Times are virtual seconds. Each message is one line; end it with <code>\c</code> to leave out the
      newline.
    </p>
    {#each clients as client, number (client)}
      <fieldset aria-label="Client {number}">
        <div class="row">
          <b>client {number}</b>
          <label>
            port <input
              class="field"
              type="number"
              min="1"
              max="65535"
              required
              bind:value={client.port}
            />
          </label>
          <label>
            connects at <input
              class="field"
              type="number"
              min="0"
              step="any"
              required
              bind:value={client.connectAt}
            />
          </label>
          <label>
            closes at <input
              class="field"
              type="number"
              min="0"
              step="any"
              placeholder="never"
              bind:value={client.closeAt}
            />
          </label>
          <button
            class="button quiet small end"
            type="button"
            onclick={() =>
              client.sends.push({ at: client.sends.at(-1)?.at ?? client.connectAt, text: '' })}
          >
            <Plus /> Message
          </button>
          <button
            class="button quiet small"
            type="button"
            aria-label="Remove client {number}"
            onclick={() => clients.splice(number, 1)}
          >
            <X />
          </button>
        </div>
        {#each client.sends as send, index (send)}
          <div class="row">
            <label>
              sends at <input
                class="field"
                type="number"
                min="0"
                step="any"
                required
                bind:value={send.at}
              />
            </label>
            <input class="field mono text" aria-label="Message" bind:value={send.text} />
            <button
              class="button quiet small"
              type="button"
              aria-label="Remove this message"
              onclick={() => client.sends.splice(index, 1)}
            >
              <X />
            </button>
          </div>
        {/each}
      </fieldset>
    {/each}
    <p class="error" role="alert">{error}</p>
    <div class="row">
      <button class="button" type="button" onclick={addClient}><Plus /> Add a client</button>
      <button class="button primary end">Apply and run</button>
    </div>
  </form>
</Dialog>

<style>
  p {
    margin: 0 0 0.6rem;
  }

  fieldset {
    display: grid;
    gap: 0.3rem;
    min-width: 0;
    margin: 0;
    padding: 0.5rem 0;
    border: 0;
    border-top: 1px solid var(--line);
  }

  .row {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem 0.6rem;
    align-items: center;
  }

  .field {
    width: 5rem;
    min-height: 1.9rem;
    padding: 0 0.4rem;
  }

  .text {
    flex: 1;
  }

  .end {
    margin-left: auto;
  }

  .error {
    color: var(--error);
  }
</style>
