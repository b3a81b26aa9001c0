/** Installs the service worker, and offers each new release without ever forcing it. */
import { notices } from '../state/notices.svelte';
import { reportErrors } from '../report-errors';
import { saving } from '../projects/saving.svelte';
import type { Question } from './service-worker';

const MS_BETWEEN_CHECKS = 60 * 60 * 1000;
const MS_BETWEEN_INSTALLS = 30 * 1000;

/** Resolves to whether the worker's release is the one that a reload would open. */
function ask(worker: ServiceWorker, question: Question): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(question, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data === true)));
}

/** Resolves to true once the page needs no network, and to false where that cannot be. */
export async function install(): Promise<boolean> {
  const workers = navigator.serviceWorker;
  const register = (): Promise<ServiceWorkerRegistration | undefined> =>
    workers.register('service-worker.js').catch(() => undefined);
  const first = await register();
  if (!first) return false;

  // A first install that was cut short has to be registered again. It keeps what it has fetched.
  const isFirstVisit = !first.active;
  const again = setInterval(register, MS_BETWEEN_INSTALLS);
  const registration = await workers.ready;
  clearInterval(again);
  if (isFirstVisit) notices.info('The playground now also works offline.');

  watchForReleases(registration);
  const check = (): void => void registration.update().catch(() => {});
  addEventListener('online', check);
  setInterval(check, MS_BETWEEN_CHECKS);

  const script = document.querySelector<HTMLScriptElement>('script[type=module]')?.src ?? '';
  const newest = registration.waiting ?? workers.controller;
  if (newest) void ask(newest, { kind: 'tidy', script });
  return true;
}

function watchForReleases(registration: ServiceWorkerRegistration): void {
  const offer = async (): Promise<void> => {
    const { waiting, active } = registration;
    if (!waiting || !active) return;
    // A worker goes on waiting after its release was asked for, until the last tab closes.
    if (await ask(waiting, { kind: 'is-served' })) return;
    notices.info('A new version of the playground is ready.', {
      label: 'Reload',
      run: () => void reportErrors(() => reloadInto(registration)),
    });
  };
  const watch = (): void =>
    registration.installing?.addEventListener('statechange', () => void offer());
  registration.addEventListener('updatefound', watch);
  watch();
  void offer();
}

async function reloadInto({ waiting }: ServiceWorkerRegistration): Promise<void> {
  if (waiting && !(await ask(waiting, { kind: 'serve' }))) {
    throw new Error('The new version could not be stored. The disk may be full.');
  }
  await (await saving.load()).flushEdits();
  location.reload();
}
