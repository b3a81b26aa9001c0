import { expose } from 'comlink';
import { loadClang } from '../../compiler';
import { LanguageService } from '../../language';
import { toolchainOnSite } from './toolchain';

export type Question = keyof LanguageService;

const loading = loadClang(toolchainOnSite()).then((toolchain) => ({
  toolchain,
  service: new LanguageService(toolchain),
}));

const api = {
  async load(): Promise<void> {
    await loading;
  },
  async answer(question: Question, details: unknown[]): Promise<unknown> {
    const { toolchain, service } = await loading;
    return toolchain.withPieces(() => Reflect.apply(service[question], service, details));
  },
};

export type LanguageWorker = typeof api;
expose(api);
