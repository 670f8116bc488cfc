import { readdirSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../support/input-error.js';
import { printable } from '../support/messages.js';

const COMMANDS = new URL('./commands/', import.meta.url);

async function createProgram(wanted: string | undefined): Promise<Command> {
  const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const program = new Command('paycontracts')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for usage.')
    .addHelpText(
      'after',
      `
An <api> is the name of a folder under specs/, or the path of an OpenAPI 3.0 or 3.1 document.
Exit codes: 0 fine, 1 findings, 2 bad usage or unreadable input.

Example:
  paycontracts generate inopay --out src/payments`,
    );
  const files = readdirSync(COMMANDS).filter((file) => /^[a-z-]+\.ts$/.test(file));
  // A command that is named needs no other; help and suggestions need them all.
  for (const file of files.includes(`${wanted}.ts`) ? [`${wanted}.ts`] : files.sort()) {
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
    console.error(printable(error.message));
    process.exitCode = error.exitCode;
  } else throw error;
}
