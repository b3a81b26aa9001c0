/** The run that the panels show, and the commands that move it. The machine is in a worker. */
import { proxy, type Remote } from 'comlink';
import type { Program } from '../../compiler';
import type { Move, MoveOptions } from '../../debugger';
import type { ContextId } from '../../machine';
import { isUnavailable } from '../../compiler/unavailable';
import { filesToBuild } from '../../project/c/build-set';
import type { Input, InputEvent, Project } from '../../project/project';
import type { RunController, RunUpdate, Start, WantedViews } from '../workers/run-controller';
import { messageOf } from '../message-of';
import { Supervised } from '../workers/supervised';
import { builder, nullIfUnavailable } from './builder.svelte';
import { layout } from './layout.svelte';
import { notices } from './notices.svelte';
import { preferences } from './preferences.svelte';
import { workspace } from './workspace.svelte';

/** One call into libc cannot be interrupted, and after this long its worker is replaced. */
const MS_TO_STOP = 2000;

/** Compares the texts, so that undoing an edit makes the run current again. */
const runsAlike = (built: Project | null | undefined, now: Project): boolean =>
  built?.settings === now.settings &&
  built.entry === now.entry &&
  built.files.length === now.files.length &&
  built.files.every(
    ({ path, text }, at) => path === now.files[at]!.path && text === now.files[at]!.text,
  );

/** The program of an exercise's check: the student's files, with its own tests and settings. */
export interface CheckedRun {
  name: string;
  project: Project;
}

class Runner {
  frame = $state.raw<RunUpdate | null>(null);
  /** What is loaded, the project that it was built from, and the open project at that time. */
  loaded = $state.raw<{ program: Program; project: Project; open: Project } | null>(null);
  isBuilding = $state(false);
  isPlaying = $state(false);
  /** Whose variables are shown. Null follows the running context. */
  inspected = $state<ContextId | null>(null);
  /** Stepping stays in this context. */
  onlyContext = $state<ContextId | null>(null);
  toggledVariables = $state.raw<string[]>([]);
  /** The variable whose history the Variables panel shows, and the run that it was chosen in. */
  followed = $state.raw<{ run?: number; path: string; name: string } | null>(null);
  /** The project as it was when its build failed. */
  #failed = $state.raw<Project | null>(null);
  #check = $state.raw<(CheckedRun & { open: Project }) | null>(null);
  /** A start for which the compiler was unavailable. */
  #postponed: { project: Project; again(): Promise<void> } | null = null;
  #worker: Supervised<RunController> | null = null;
  #builds = 0;
  /** Names the loaded run, so that a late frame of an earlier one is dropped. */
  #run = 0;
  #plays = 0;
  #seeking: { next: number | null } | null = null;

  readonly moment = $derived(this.frame?.moment ?? null);
  readonly isRunning = $derived(
    this.isBuilding || this.isPlaying || (this.frame?.isRunning ?? false),
  );
  /** The project has changed since the run was built. */
  readonly isStale = $derived(!runsAlike(this.loaded?.open, workspace.project));
  /** The panels show a run, but not of the code that is in the editor. */
  readonly isOutOfDate = $derived(this.frame !== null && this.isStale);
  readonly hasBuildFailed = $derived(
    !this.isBuilding && runsAlike(this.#failed, workspace.project),
  );
  /** It is run in place of the open project, until that is changed. */
  readonly check: CheckedRun | null = $derived(
    runsAlike(this.#check?.open, workspace.project) ? this.#check : null,
  );

  /** Null goes back to the open project as it is. It takes effect at the next start. */
  useCheck(check: CheckedRun | null): void {
    this.#check = check && { ...check, open: workspace.project };
  }

  /** Builds the open project and starts a new run of it, with `panel` in front if one is named. */
  async start(start: Start, inputs: Input[] = [], panel: string | null = null): Promise<void> {
    if (panel) layout.show(panel);
    if (workspace.hold) return notices.info(workspace.hold);
    const build = ++this.#builds;
    const open = workspace.project;
    const project = this.check?.project ?? open;
    workspace.checkFiles = project.files.filter(({ path }) => !workspace.isOwn(path));
    this.isBuilding = true;
    this.isPlaying = false;
    const compilation = await builder.build(filesToBuild(project)).catch(nullIfUnavailable);
    if (build !== this.#builds) return;
    this.#postponed = compilation
      ? null
      : { project: open, again: () => this.start(start, inputs, panel) };
    if (!compilation) return void (this.isBuilding = false);
    const { program } = compilation;
    this.#failed = program ? null : open;
    if (program) {
      if (panel !== 'problems') layout.leaveProblems();
      this.inspected = this.onlyContext = null;
      this.loaded = { program, project, open };
      this.#run = build;
      this.configure();
      await this.ask((controller) =>
        controller.load(build, program, project.settings, inputs, start),
      );
    } else layout.show('problems');
    if (build === this.#builds) this.isBuilding = false;
  }

  /** Asks for the compiler again, and makes the start that had to do without it. */
  retry(): void {
    builder.retry();
    if (runsAlike(this.#postponed?.project, workspace.project)) void this.#postponed?.again();
  }

  /** Forgets the run, as when another project is opened. */
  clear(): void {
    this.#builds++;
    if (this.loaded) void this.ask((controller) => controller.stop());
    this.frame = this.loaded = this.#failed = null;
    this.#run = 0;
    this.isBuilding = this.isPlaying = false;
    this.toggledVariables = [];
  }

  async run(): Promise<void> {
    if (this.isStale || this.moment?.ending) await this.start('run');
    else if (this.moment?.isAtStepLimit) await this.ask((controller) => controller.goPastLimit());
    else await this.move('continue');
  }

  async move(kind: Move): Promise<void> {
    this.isPlaying = false;
    await (this.isStale
      ? this.start('beginning')
      : this.ask((controller) => controller.move(kind)));
  }

  /** While one seek is under way, only the latest of those that follow is kept. */
  async seek(step: number): Promise<void> {
    this.isPlaying = false;
    if (this.#seeking) return void (this.#seeking.next = step);
    const seeking: { next: number | null } = (this.#seeking = { next: step });
    const run = this.#run;
    while (seeking.next !== null && run === this.#run) {
      const target = seeking.next;
      seeking.next = null;
      await this.ask((controller) => controller.seek(target));
    }
    this.#seeking = null;
  }

  async togglePlay(): Promise<void> {
    if (this.isPlaying) return this.stop();
    if (this.isStale || this.moment?.ending) {
      const starting = this.start('beginning');
      const build = this.#builds;
      await starting;
      // Stop may have been pressed during the build, or another project opened.
      if (this.isStale || build !== this.#builds) return;
    }
    const play = ++this.#plays;
    this.isPlaying = true;
    while (this.isPlaying && play === this.#plays) {
      await this.ask((controller) => controller.move('step'));
      if (!this.moment || this.moment.ending || this.moment.isAtStepLimit) this.isPlaying = false;
      await new Promise((resolve) => setTimeout(resolve, 1000 / preferences.pace));
    }
  }

  async stop(): Promise<void> {
    this.#builds++;
    this.isBuilding = this.isPlaying = false;
    if (!this.loaded) return;
    const timer = setTimeout(
      () => this.#restart('The program was stuck in one library call, and was stopped before it.'),
      MS_TO_STOP,
    );
    await this.ask((controller) => controller.stop());
    clearTimeout(timer);
  }

  /** The events all go to the run that is loaded now. */
  async input(...events: InputEvent[]): Promise<void> {
    await Promise.all(events.map((event) => this.ask((controller) => controller.input(event))));
  }

  /** Call from an effect: tells the worker how to step, and which views are wanted. */
  configure(): void {
    const { breakpoints } = workspace.project;
    const options: MoveOptions = {
      entersLibrary: preferences.entersLibrary,
      onlyContext: this.onlyContext,
      breakpoints,
    };
    const wanted: WantedViews = {
      variables: layout.isShowing('variables')
        ? { context: this.inspected, toggled: this.toggledVariables }
        : null,
      network: layout.isShowing('network'),
      switch: layout.isShowing('switch'),
      memory: layout.isShowing('memory'),
    };
    void this.#connect()
      .call((controller) => controller.configure(options, wanted))
      .catch(() => {}); // A crash is told once, below.
  }

  /** Asks the worker. Null if there is no run, or the worker failed. */
  async ask<T>(question: (controller: Remote<RunController>) => Promise<T>): Promise<T | null> {
    if (!this.loaded) return null;
    const worker = this.#connect();
    try {
      return await worker.call(question);
    } catch (error) {
      this.#onFailure(worker, error);
      return null;
    }
  }

  #connect(): Supervised<RunController> {
    if (this.#worker) return this.#worker;
    const script = new Worker(new URL('../workers/machine.worker.ts', import.meta.url), {
      type: 'module',
    });
    const worker: Supervised<RunController> = new Supervised(script, (error) =>
      this.#onFailure(worker, error),
    );
    void worker
      .call((controller) => controller.watch(proxy((frame: RunUpdate) => this.#show(frame))))
      .catch(() => {});
    return (this.#worker = worker);
  }

  #show(frame: RunUpdate): void {
    if (frame.run === this.#run) this.frame = frame;
  }

  #onFailure(worker: Supervised<RunController>, error: unknown): void {
    if (worker !== this.#worker) return;
    const { step, inputs } = this.#drop();
    const { project } = workspace;
    const cause = isUnavailable(error)
      ? error.message
      : `The machine stopped working (${messageOf(error)}).`;
    notices.error(`${cause} Your code is safe.`, {
      label: 'Start it again',
      // The step and the inputs mean nothing to other code.
      run: () =>
        void (runsAlike(project, workspace.project)
          ? this.start(step, inputs)
          : this.start('beginning')),
    });
  }

  /** A run is deterministic, so a new worker can replay it to the last moment that was shown. */
  #restart(message: string): void {
    const { step, inputs } = this.#drop();
    notices.info(message);
    void this.start({ exactly: step }, inputs);
  }

  /** Ends the worker, and says how far its run was last seen to be. */
  #drop(): { step: number; inputs: Input[] } {
    const frame = this.frame?.run === this.#run ? this.frame : null;
    const worker = this.#worker;
    this.#worker = this.loaded = null;
    worker?.terminate();
    this.clear();
    return { step: frame?.moment.step ?? 0, inputs: frame?.inputs ?? [] };
  }
}

export const runner = new Runner();
