import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const LOOPBACK = '127.0.0.1';
const START_MS = 60_000;
const POLL_MS = 50;
const ENV = { ...process.env, NO_COLOR: '1', REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };

const running = new Set<ChildProcess>();
process.on('exit', () => {
  for (const child of running) child.kill();
});

export interface Finished {
  seconds: number;
  stdout: string;
}

export interface RunOptions {
  env?: Record<string, string>;
  /** What the program prints on stderr when it has done its work, though it exits with a failure. */
  doneDespiteFailure?: RegExp;
}

/** Runs a Node program to its end, and throws if it fails. */
export function runNode(args: string[], { env, doneDespiteFailure }: RunOptions = {}): Promise<Finished> {
  const start = performance.now();
  const options = { env: { ...ENV, ...env }, maxBuffer: 2 ** 28 };
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, args, options, (error, stdout, stderr) => {
      running.delete(child);
      if (error && !doneDespiteFailure?.test(stderr)) reject(error);
      else resolve({ stdout, seconds: (performance.now() - start) / 1000 });
    });
    running.add(child);
  });
}

/** Starts a Node program with a free loopback port as its last argument, and stops it once `use` is done. */
export async function withServer<Result>(args: string[], use: (origin: string) => Promise<Result>): Promise<Result> {
  const port = await freePort();
  const env = { ...ENV, NODE_ENV: 'production' };
  const child = spawn(process.execPath, [...args, String(port)], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  running.add(child);
  const exited = once(child, 'exit');
  try {
    const deadline = performance.now() + START_MS;
    while (!(await isListening(port))) {
      const hasEnded = child.exitCode !== null || child.signalCode !== null;
      if (hasEnded || performance.now() > deadline) throw new Error(`${args.join(' ')} did not start`);
      await sleep(POLL_MS);
    }
    return await use(`http://${LOOPBACK}:${port}`);
  } finally {
    child.kill();
    await exited;
    running.delete(child);
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
