/** Where the user was in the plain editor, so that Monaco can take over without a jump. */
export const plainPosition: { scrollTop: number; selection: [start: number, end: number] | null } =
  {
    scrollTop: 0,
    selection: null,
  };
