import { notices } from './state/notices.svelte';
import { messageOf } from './message-of';

/** Does what the user asked for, and tells them if it fails. */
export async function reportErrors(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notices.error(messageOf(error));
  }
}
