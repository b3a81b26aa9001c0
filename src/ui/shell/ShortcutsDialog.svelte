<script lang="ts">
  import Dialog from '../parts/Dialog.svelte';
  import { COMMANDS, showKeys } from './commands';

  const GROUPS: Record<string, [keys: string, description: string][]> = {
    Anywhere: Object.values(COMMANDS).map(({ keys, description }) => [keys, description]),
    'In the editor': [
      ['Escape', 'Leave the editor, so that Tab moves on'],
      ['Control+B', 'Set or clear a breakpoint on this line'],
      ['Control+Space', 'Complete a name'],
      ['F12', 'Go to the definition'],
      ['Shift+F12', 'List all uses'],
      ['Control+Shift+O', 'Show the outline of the file'],
      ['F2', 'Rename in all files'],
      ['Alt+Enter', 'Fix the problem on this line'],
      ['Shift+Alt+F', 'Format the file'],
    ],
    'On the timeline': [
      ['← →', 'Step back and forwards'],
      ['PageUp PageDown', 'Previous and next switch'],
      ['Home End', 'The first and the last step'],
      ['+ − 0', 'Zoom in, zoom out, show all'],
      ['Shift+← →', 'Pan'],
    ],
    'In the console': [['Control+D', 'End the input']],
  };
</script>

<Dialog title="Keyboard shortcuts" width="42rem">
  {#each Object.entries(GROUPS) as [heading, shortcuts] (heading)}
    <h3 class="caption">{heading}</h3>
    <dl>
      {#each shortcuts as [keys, description] (keys)}
        <dt><kbd>{showKeys(keys)}</kbd></dt>
        <dd>{description}</dd>
      {/each}
    </dl>
  {/each}
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: 11rem 1fr;
    gap: 0.15rem 0;
    margin: 0.4rem 0 0.9rem;
  }

  dd {
    margin: 0;
  }
</style>
