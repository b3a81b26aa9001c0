/** Where each parameter is in the declaration of the function `name`. */
export function parametersIn(label: string, name: string): [start: number, end: number][] {
  const open = label.indexOf(`${name}(`) + name.length;
  const parameters: [number, number][] = [];
  for (let [at, start, depth] = [open + 1, open + 1, 1]; depth > 0 && at < label.length; at++) {
    depth += Number(label[at] === '(') - Number(label[at] === ')');
    if (depth > 1 || (depth === 1 && label[at] !== ',')) continue;
    if (at > start) parameters.push([label[start] === ' ' ? start + 1 : start, at]);
    start = at + 1;
  }
  return parameters;
}
