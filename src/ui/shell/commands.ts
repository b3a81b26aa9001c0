/** The run controls as one table, which the toolbar, the keyboard and the list of shortcuts share. */
import type { Move } from '../../debugger';
import { dialogs } from '../state/dialogs.svelte';
import { runner } from '../state/runner.svelte';

export interface Command {
  label: string;
  /** As `aria-keyshortcuts` writes them. Control stands for Command on a Mac. */
  keys: string;
  description: string;
  isEnabled(): boolean;
  run(): void;
}

const always = (): boolean => true;
const canGoOn = (): boolean => runner.isStale || !runner.moment?.ending;
const canGoBack = (): boolean => !runner.isStale && (runner.moment?.step ?? 0) > 0;

function moving(
  kind: Move,
  label: string,
  keys: string,
  description: string,
  isEnabled = canGoOn,
): Command {
  return { label, keys, description, isEnabled, run: () => void runner.move(kind) };
}

export const COMMANDS = {
  run: {
    label: 'Run',
    keys: 'Control+Enter',
    description: 'Run to the end or to a breakpoint',
    isEnabled: always,
    run: () => void runner.run(),
  },
  stop: {
    label: 'Stop',
    keys: 'Control+.',
    description: 'Stop where it is',
    isEnabled: () => runner.isRunning,
    run: () => void runner.stop(),
  },
  restart: {
    label: 'Restart',
    keys: 'Shift+F4',
    description: 'Start again from the first statement',
    isEnabled: always,
    run: () => void runner.start('beginning'),
  },
  play: {
    get label(): string {
      return runner.isPlaying ? 'Pause' : 'Play';
    },
    keys: 'F4',
    description: 'Step automatically at the chosen pace, or pause',
    isEnabled: always,
    run: () => void runner.togglePlay(),
  },
  step: moving('step', 'Step', 'F8', 'One statement forwards'),
  stepBack: moving('step-back', 'Step back', 'Shift+F8', 'One statement backwards', canGoBack),
  nextSwitch: moving('next-switch', 'Next switch', 'F9', 'Forwards to the next context switch'),
  previousSwitch: moving(
    'previous-switch',
    'Previous switch',
    'Shift+F9',
    'Backwards to the last context switch',
    canGoBack,
  ),
  stepOver: moving(
    'step-over',
    'Step over',
    'F10',
    'To the next statement of this call, past calls and switches',
  ),
  stepOut: moving('step-out', 'Step out', 'Shift+F11', 'Until this call returns'),
  runBack: moving(
    'continue-back',
    'Continue backwards',
    'Control+Shift+Enter',
    'Backwards to a breakpoint or the start',
    canGoBack,
  ),
  help: {
    label: 'Keyboard shortcuts',
    keys: 'F1',
    description: 'This list',
    isEnabled: always,
    run: () => void dialogs.open(import('./ShortcutsDialog.svelte')),
  },
} satisfies Record<string, Command>;

export const trySchedules = {
  label: 'Try other schedules',
  detail: 'Runs many seeds, and groups them by outcome',
  run: (): void => void dialogs.open(import('./SchedulesDialog.svelte')),
};

const IS_MAC = /Mac|iP/.test(navigator.platform);

export const showKeys = (keys: string): string => keys.replace('Control', IS_MAC ? '⌘' : 'Ctrl');

/** For the capturing phase, so that it comes before the editor's own keys. */
export function runShortcut(event: KeyboardEvent): void {
  const modifiers = [
    (event.ctrlKey || event.metaKey) && 'Control',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ];
  const pressed = [...modifiers.filter(Boolean), event.key].join('+');
  const command = Object.values(COMMANDS).find(({ keys }) => keys === pressed);
  if (!command || dialogs.current) return;
  event.preventDefault();
  event.stopPropagation();
  if (command.isEnabled()) command.run();
}
