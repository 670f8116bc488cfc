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
  cwd?: string;
  /** What the program prints on stderr when it has done its work, though it exits with a failure. */
  doneDespiteFailure?: RegExp;
}

/** Runs a Node program to its end, and throws if it fails. */
export function runNode(args: string[], { cwd, doneDespiteFailure }: RunOptions = {}): Promise<Finished> {
  const start = performance.now();
  const options = { cwd, env: ENV, maxBuffer: 2 ** 28 };
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, args, options, (error, stdout, stderr) => {
      running.delete(child);
      if (error && !doneDespiteFailure?.test(stderr)) reject(error);
      else resolve({ stdout, seconds: (performance.now() - start) / 1000 });
    });
    running.add(child);
  });
}

function start(args: string[]): ChildProcess {
  const env = { ...ENV, NODE_ENV: 'production' };
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  running.add(child);
  return child.once('exit', () => running.delete(child));
}

/** Stops the servers and samplers that have been started. */
export async function stopPrograms(): Promise<void> {
  for (const child of running) {
    child.kill();
    await once(child, 'exit');
  }
}

/** Starts a Node program that calls `serveSamples`. The result asks it for one. */
export async function startSampler(args: string[]): Promise<() => Promise<number>> {
  const child = start(args);
  const ended = once(child, 'exit').then(() => undefined);
  const nextMessage = async (): Promise<number> => {
    const message = await Promise.race([once(child, 'message'), ended]);
    if (!message) throw new Error(`${args.join(' ')} failed`);
    return message[0];
  };
  await nextMessage();
  return () => {
    child.send('sample');
    return nextMessage();
  };
}

/** Starts a Node program with a free loopback port as its last argument, and gives its origin once it listens. */
export async function startServer(args: string[]): Promise<string> {
  const port = await freePort();
  const child = start([...args, String(port)]);
  const deadline = performance.now() + START_MS;
  while (!(await isListening(port))) {
    if (!running.has(child) || performance.now() > deadline) throw new Error(`${args.join(' ')} did not start`);
    await sleep(POLL_MS);
  }
  return `http://${LOOPBACK}:${port}`;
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
