import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';
import { DREDD, requireFrom } from '../installed.js';

/** The part of Dredd's transaction that hooks use. */
export interface Transaction {
  fullPath: string;
  request: { uri: string; headers: Record<string, string>; body: string };
  expected: { statusCode: string; headers: Record<string, string> };
  real?: { statusCode: number; headers: Record<string, string | string[]>; body?: string; bodyEncoding?: 'base64' };
  skip: boolean;
  /** Dredd's own verdict. */
  test?: { valid?: boolean; message: string };
}

export type Hook = (transaction: Transaction) => Promise<void>;

export interface Hooks {
  beforeEach: Hook;
  beforeEachValidation: Hook;
  /** `lost` is why no reply came, if none did. */
  afterEach(transaction: Transaction, lost: Error | undefined): Promise<void>;
}

type Registry = Record<keyof Hooks, (hook: (transaction: Transaction, done: () => void) => void) => void>;

type DreddClass = new (configuration: object) => { run(done: (error?: Error) => void): void };

type ReporterLog = { default: { transports: { console: { silent: boolean } } } };

/** Runs Dredd in this process, so that it cannot outlive it and a second run starts at once. */
export async function runDredd(document: string, endpoint: string, timeoutMs: number, hooks: Hooks): Promise<void> {
  const Dredd = requireFrom<DreddClass>(DREDD, './');
  // `loglevel` does not reach the reporter, which would print every body.
  requireFrom<ReporterLog>(DREDD, './build/reporters/reporterOutputLogger.js').default.transports.console.silent = true;
  const emitter = new EventEmitter();
  let lost: Error | undefined;
  emitter.on('test start', () => {
    lost = undefined;
  });
  emitter.on('test error', (error: Error) => {
    lost = error;
  });

  // Dredd would report a hook's own fault as the server's, and go on.
  const faults: unknown[] = [];
  const addHooks = (registry: Registry): void => {
    for (const name of ['beforeEach', 'beforeEachValidation', 'afterEach'] as const) {
      registry[name]((transaction, done) => {
        transaction.skip ||= faults.length > 0;
        const running = faults.length > 0 ? Promise.resolve() : hooks[name](transaction, lost);
        running.catch((error) => faults.push(error)).then(() => done());
      });
    }
  };
  const dredd = new Dredd({
    ...{ endpoint, emitter, apiDescriptions: [document], http: { timeout: timeoutMs }, loglevel: 'silent' },
    hookfiles: ['hookfile.cjs'],
    custom: { cwd: fileURLToPath(new URL('.', import.meta.url)), addHooks },
  });
  await new Promise<void>((resolve, reject) => dredd.run((error) => (error ? reject(error) : resolve())));
  if (faults.length > 0) throw faults[0];
}
