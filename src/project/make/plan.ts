/** What a project's Makefiles say about one program: its sources, their flags, and its folder. */

import { fileKind } from '../file-kinds';
import { baseName, resolveDots } from '../paths';
import type { SourceFile } from '../project';
import { dryRun, type DryRun } from './dry-run';
import { UNKNOWN } from './variables';

export interface PreprocessorFlags {
  /** `-DNAME=VALUE` and `-UNAME`, in order. */
  macros: string[];
  /** Folders of the project, each with its trailing slash. The top is `''`. */
  folders: string[];
}

export interface MakePlan {
  /** Where the Makefile is, and so where its user runs the program. */
  folder: string;
  /** Empty if no rule was found that links the program. */
  sources: string[];
  /** Nothing that is linked stayed unknown, so make uses no other file. */
  isComplete: boolean;
  flagsOf(path: string): PreprocessorFlags;
}

/** One run of a compiler, an assembler, a linker or `ar`. Paths are the project's. */
interface BuildStep {
  run: DryRun;
  isDefault: boolean;
  isProgram: boolean;
  output: string;
  inputs: string[];
  /** What `-l` names. */
  libraries: string[];
  flags: PreprocessorFlags;
}

const TOOL = /(^|-)(gcc|cc|clang|c99|as|ld|ar|[gc]\+\+)(-[\d.]+)?$/;
const TAKES_OPERAND = /^-([DUILlox]|M[FTQ]|include|isystem|iquote)$/;
const SYSTEM_LIBRARIES = ['c', 'm', 'rt', 'dl', 'pthread', 'gcc', 'atomic'];

/** Joins `-I dir` into `-Idir`, so that each option is one word. */
function joinOptions(words: string[]): string[] {
  const joined: string[] = [];
  for (let at = 0; at < words.length; at++)
    joined.push(TAKES_OPERAND.test(words[at]!) ? words[at]! + (words[++at] ?? '') : words[at]!);
  return joined;
}

const operandsOf = (option: RegExp, words: string[]): string[] =>
  words.filter((word) => option.test(word)).map((word) => word.replace(option, ''));

function flagsIn(words: string[], folder: string): PreprocessorFlags {
  const known = words.filter((word) => !word.includes(UNKNOWN));
  const folders = operandsOf(/^-(I|isystem|iquote)(?!\/)/, known)
    .map((path) => resolveDots(folder + path))
    .filter((path) => !path.startsWith('..'))
    .map((path) => path && `${path}/`);
  return { macros: known.filter((word) => /^-[DU][A-Za-z_]/.test(word)), folders };
}

function stepsOf(run: DryRun): BuildStep[] {
  const inProject = (path: string): string => resolveDots(run.folder + path);
  return run.commands.flatMap(({ words: [command = '', ...rest], isDefault }) => {
    const tool = TOOL.exec(baseName(command))?.[2];
    const words = joinOptions(rest);
    if (!tool || words.some((word) => /^-(E|S|MM?)$/.test(word))) return [];
    // The first word after `ar` is its operation, with or without a hyphen.
    const inputs = words
      .slice(tool === 'ar' ? 1 : 0)
      .filter((word) => !word.startsWith('-') || word.includes(UNKNOWN));
    const [output] = tool === 'ar' ? inputs.splice(0, 1) : operandsOf(/^-o/, words);
    const isObject = tool === 'as' || words.includes('-c');
    const step = {
      run,
      isDefault,
      isProgram: !isObject && tool !== 'ar' && !words.some((word) => /^-(r|shared)$/.test(word)),
      output: inProject(output ?? 'a.out'),
      inputs: inputs.map(inProject).filter((path) => fileKind(path) !== 'header'),
      libraries: operandsOf(/^-l/, words).filter((name) => !SYSTEM_LIBRARIES.includes(name)),
      flags: flagsIn(words, run.folder),
    };
    if (!isObject || output) return step;
    const objectOf = (path: string): string => inProject(baseName(path).replace(/\w+$/, 'o'));
    return step.inputs.map((path) => ({ ...step, output: objectOf(path), inputs: [path] }));
  });
}

interface LinkedProgram {
  step: BuildStep;
  sources: Map<string, PreprocessorFlags>;
  isComplete: boolean;
}

/** Follows a link's object files and libraries back to their sources. */
function follow(link: BuildStep, steps: BuildStep[], paths: Set<string>): LinkedProgram {
  const program: LinkedProgram = { step: link, sources: new Map(), isComplete: true };
  const reached = new Set([link]);
  const positions = new Map(steps.map((step, index) => [step, index]));
  const reach = (user: BuildStep, isOutput: (path: string) => boolean): void => {
    // An object file may be made again, with other flags, for each program.
    const makers = steps.filter(({ output }) => isOutput(output));
    const maker =
      makers.findLast((step) => positions.get(step)! < positions.get(user)!) ?? makers[0];
    if (maker) reached.add(maker);
    else program.isComplete = false;
  };
  for (const step of reached) {
    const { inputs, libraries, flags, run } = step;
    program.isComplete &&= run.isCertain;
    for (const input of inputs) {
      if (!paths.has(input)) reach(step, (output) => output === input);
      else if (!program.sources.has(input)) program.sources.set(input, flags);
    }
    for (const name of libraries)
      reach(step, (output) => baseName(output).replace(/\.(a|so)$/, '') === `lib${name}`);
  }
  return program;
}

/** Real projects have a few dozen. Following each link through all steps must stay quick. */
const MAX_STEPS = 500;

function readMakefiles(files: readonly SourceFile[]): {
  runs: DryRun[];
  programs: LinkedProgram[];
} {
  const runs = files
    .filter(({ path }) => fileKind(path) === 'makefile' && !path.endsWith('.mk'))
    .flatMap((makefile) => dryRun(makefile, files) ?? [])
    .sort((a, b) => a.folder.length - b.folder.length);
  const steps = runs.flatMap(stepsOf).slice(0, MAX_STEPS);
  const paths = new Set(files.map(({ path }) => path));
  const programs = steps.filter((step) => step.isProgram).map((step) => follow(step, steps, paths));
  return { runs, programs };
}

/** The one file among `mains` that a plain `make` builds, if there is just one. */
export function defaultMain(files: readonly SourceFile[], mains: string[]): string | null {
  const programs = readMakefiles(files).programs.filter(({ step }) => step.isDefault);
  const built = mains.filter((path) => programs.some(({ sources }) => sources.has(path)));
  return built.length === 1 ? built[0]! : null;
}

/** For the program that has the file `main`, or else the first. Null if no Makefile applies. */
export function makePlan(files: readonly SourceFile[], main: string | null): MakePlan | null {
  const { runs, programs } = readMakefiles(files);
  const program = programs.find(({ sources }) => main === null || sources.has(main));
  const run = program?.step.run ?? runs.findLast(({ folder }) => (main ?? '').startsWith(folder));
  if (!run) return null;
  const usual = program?.sources.get(main ?? '') ?? flagsIn(joinOptions(run.flags), run.folder);
  return {
    folder: run.folder,
    sources: [...(program?.sources.keys() ?? [])],
    isComplete: program?.isComplete ?? false,
    flagsOf: (path) => program?.sources.get(path) ?? usual,
  };
}
