import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';

// Writing takes well under a second. A claim this old belongs to a dead run whose process id has been reused.
const ABANDONED_MS = 60_000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Runs `work` while no other run holds the folder, and holds back Ctrl-C until it is done.
 * Each run leaves a claim and goes ahead only if it then sees no other, so clearing a dead claim races with nothing.
 */
export async function withLock<Result>(folder: string, work: () => Result): Promise<Result> {
  const claim = `${process.pid}.${randomUUID()}.lock`;
  for (;;) {
    const turn = await withoutInterruption(() => {
      try {
        return tryClaim(folder, claim) ? { result: work() } : undefined;
      } finally {
        release(folder, claim);
      }
    });
    if (turn) return turn.result;
    await setTimeout(10 + Math.random() * 40);
  }
}

function tryClaim(folder: string, claim: string): boolean {
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(join(folder, claim), '');
  } catch (error) {
    // Another run has just tidied the folder away.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
    throw error;
  }
  const others = readdirSync(folder).filter((name) => name.endsWith('.lock') && name !== claim);
  const dead = others.filter((name) => isAbandoned(folder, name));
  for (const name of dead) rmSync(join(folder, name), { force: true });
  return dead.length === others.length;
}

function isAbandoned(folder: string, claim: string): boolean {
  try {
    if (Math.abs(Date.now() - statSync(join(folder, claim)).mtimeMs) > ABANDONED_MS) return true;
    process.kill(Number.parseInt(claim, 10), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EPERM';
  }
}

function release(folder: string, claim: string): void {
  try {
    rmSync(join(folder, claim), { force: true });
    rmdirSync(folder);
  } catch {
    // The folder holds another run's claim, or was never made.
  }
}

async function withoutInterruption<Result>(work: () => Result): Promise<Result> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return work();
  } finally {
    // Signals are delivered between two turns of the event loop.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
