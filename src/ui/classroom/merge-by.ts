/** One item for each key. A later item takes the place of an earlier one. */
export const mergeBy = <T>(key: keyof T, ...lists: (readonly T[])[]): T[] => [
  ...new Map(lists.flat().map((item) => [item[key], item])).values(),
];
