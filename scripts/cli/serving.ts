import { writeFileSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../support/input-error.js';
import { systemReason } from '../support/messages.js';

export interface ServingFlags {
  port: number;
  credentialsOut?: string;
  rateLimits: boolean;
}

/** Adds the options of any command that serves an API. */
export function withServingFlags(command: Command): Command {
  return command
    .option('--port <n>', 'the port; 0 picks a free one', wholeNumberUpTo(65_535), 0)
    .option('--credentials-out <file>', 'write every test credential in the file that conform reads')
    .option('--no-rate-limits', "turn the API's rate limits off");
}

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`);
    return Number(text);
  };
}

export function cannotListen(port: number): (error: unknown) => never {
  return (error) => {
    throw new InputError(`Cannot listen on port ${port}: ${systemReason(error)}`);
  };
}

export function writeCredentials(path: string, credentials: object): void {
  try {
    writeFileSync(path, `${JSON.stringify(credentials, null, 2)}\n`, { mode: 0o600 });
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${systemReason(error)}`);
  }
}
