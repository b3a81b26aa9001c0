/** Messages to the user that belong to no panel. */

export interface Notice {
  kind: 'info' | 'error';
  text: string;
  action?: { label: string; run(): void };
}

/** An error takes longer to read, and an offer needs time for a decision. */
export const msShown = ({ kind, action }: Notice): number =>
  kind === 'info' && !action ? 6000 : 20_000;

class Notices {
  list = $state.raw<Notice[]>([]);

  add(notice: Notice): void {
    this.list = [...this.list.filter(({ text }) => text !== notice.text), notice];
  }

  info(text: string, action?: Notice['action']): void {
    this.add({ kind: 'info', text, action });
  }

  error(text: string, action?: Notice['action']): void {
    this.add({ kind: 'error', text, action });
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }
}

export const notices = new Notices();
