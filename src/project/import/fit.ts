/** Which files stay when a folder has more than a project may hold. */

import { LIMITS } from '../../limits';
import { utf8 } from '../bytes';
import { functionsDefinedIn, outline } from '../c/outline';
import { fileKind } from '../file-kinds';
import { defaultMain, makePlan } from '../make/plan';
import { baseName, commonFolder, matchingPath } from '../paths';
import type { SourceFile } from '../project';

const namesIn = (text: string): string[] => text.match(/[\w$]+/g) ?? [];

/** The files, from the most needed to the least. It goes by their text, as nothing is compiled yet. */
function byNeed(files: SourceFile[], wantedMain?: string): SourceFile[] {
  const outlines = new Map(outline(files).map((each) => [each.file, each]));
  const ofKind = (...kinds: string[]): SourceFile[] =>
    files.filter(({ path }) => kinds.includes(fileKind(path)));
  const mains = ofKind('c').filter((file) => outlines.get(file)?.definesMain);
  const paths = mains.map(({ path }) => path);
  const first = matchingPath(paths, wantedMain ?? '') ?? defaultMain(files, paths) ?? paths[0];

  const providers = new Map<string, SourceFile[]>();
  for (const file of files) {
    const isUnit = ['c', 'assembly'].includes(fileKind(file.path)) && !mains.includes(file);
    for (const name of [`/${baseName(file.path)}`, ...(isUnit ? functionsDefinedIn(file) : [])])
      providers.set(name, [...(providers.get(name) ?? []), file]);
  }

  const ranked = new Set<SourceFile>();
  function addProgram(main: SourceFile, listed: SourceFile[]): void {
    const nearness = ({ path }: SourceFile): number => commonFolder([path, main.path]).length;
    const needed = new Set([main, ...listed]);
    const own = functionsDefinedIn(main);
    for (const file of needed) {
      if (ranked.has(file)) continue;
      ranked.add(file);
      const { quoted = [], bracketed = [] } = outlines.get(file) ?? {};
      const included = [...quoted, ...bracketed].map((name) => `/${baseName(name)}`);
      for (const name of new Set([...included, ...namesIn(file.text)])) {
        const found = own.has(name) ? [] : (providers.get(name) ?? []);
        if (found.length > 0 && !found.some((each) => needed.has(each)))
          needed.add(found.reduce((a, b) => (nearness(b) > nearness(a) ? b : a)));
      }
    }
  }

  const main = mains.find(({ path }) => path === first);
  const make = makePlan(files, first ?? null);
  if (main)
    addProgram(
      main,
      files.filter(({ path }) => make?.sources.includes(path)),
    );
  for (const file of ofKind('makefile')) if (make) ranked.add(file);
  const names = new Set([...ranked].flatMap(({ text }) => namesIn(text)));
  for (const file of ofKind('data'))
    if (namesIn(baseName(file.path)).every((name) => names.has(name))) ranked.add(file);
  for (const other of mains) addProgram(other, []);
  return [...new Set([...ranked, ...ofKind('header'), ...ofKind('c', 'assembly'), ...files])];
}

/** Those that fit the limits, in the order given. */
export function filesThatFit(files: SourceFile[], wantedMain?: string): SourceFile[] {
  const sizes = new Map(files.map((file) => [file, utf8(file.text).length]));
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  if (files.length <= LIMITS.sourceFiles && total <= LIMITS.sourceBytes) return files;

  const kept = new Set<SourceFile>();
  let room: number = LIMITS.sourceBytes;
  for (const file of byNeed(files, wantedMain)) {
    if (kept.size === LIMITS.sourceFiles || sizes.get(file)! > room) continue;
    kept.add(file);
    room -= sizes.get(file)!;
  }
  return files.filter((file) => kept.has(file));
}
