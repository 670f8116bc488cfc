import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { InputError } from '../support/input-error.js';
import { ROOT } from '../support/project.js';
import { ANNOTATING } from './terminal.js';

const COMMANDS = new URL('./commands/', import.meta.url);

async function createProgram(wanted: string | undefined): Promise<Command> {
  const { version, description } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const program = new Command('paycontracts')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for usage.')
    .addHelpText(
      'after',
      `
An <api> is a name from paycontracts.yaml, a folder under specs/, a bundled API,
or the path of an OpenAPI 3.0 to 3.2 or Swagger 2 document.
Exit codes: 0 fine, 1 findings, 2 bad usage or unreadable input.

Example:
  paycontracts generate inopay --out src/payments`,
    );
  const files = readdirSync(COMMANDS).filter((file) => /^[a-z-]+\.[jt]s$/.test(file));
  const own = `${wanted}${extname(import.meta.url)}`;
  // A command that is named needs no other; help and suggestions need them all.
  for (const file of files.includes(own) ? [own] : files.sort()) {
    const command: { default: (program: Command) => void } = await import(new URL(file, COMMANDS).href);
    command.default(program);
  }
  return program;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await (await createProgram(process.argv[2])).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof InputError) {
    ANNOTATING.warn(error.message);
    process.exitCode = error.exitCode;
  } else throw error;
}
