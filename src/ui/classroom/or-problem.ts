import { messageOf } from '../message-of';

export type OrProblem<T> = { value: T; problem: null } | { value: null; problem: string };

/** What `make` gives, or why it cannot, for a form that shows either as the user types. */
export function orProblem<T>(make: () => T): OrProblem<T> {
  try {
    return { value: make(), problem: null };
  } catch (error) {
    return { value: null, problem: messageOf(error) };
  }
}
