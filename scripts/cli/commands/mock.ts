import { resolve } from 'node:path';
import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import type { ApiSource } from '../../pipeline/sources.js';
import { InputError } from '../../support/input-error.js';
import { TERMINAL } from '../../support/messages.js';
import { cannotListen, type ServingFlags, withServingFlags, writeCredentials } from '../serving.js';

type Flags = DocumentFlags & ServingFlags;

export default (program: Command): void => {
  const command = program
    .command('mock')
    .description("serve Prism's replies behind the generated server's checks, on loopback")
    .argument('<api>', 'the name of an API, or the path of a document');
  withDocumentFlags(withServingFlags(command))
    .addHelpText('after', '\nExamples:\n  paycontracts mock baynoy --port 4010\n  paycontracts mock ./openapi.yaml')
    .action(serve);
};

async function serve(name: string, flags: Flags): Promise<void> {
  const { loadApi } = await import('../../pipeline/spec-to-model.js');
  const { createMock } = await import('../../../conformance/mock/mock.js');
  const { mockGreeting } = await import('../../../conformance/mock/mock-greeting.js');
  const { listenOnLoopback } = await import('../../support/listen.js');
  const { selectApis } = await import('../../pipeline/sources.js');
  const { sources, summary } = selectApis({ ...bundleOptions(flags), apis: [name] });
  const [source] = sources as [ApiSource];
  const { credentialsOut } = flags;
  if (credentialsOut && [source.file, ...(source.overlays ?? [])].includes(resolve(credentialsOut)))
    throw new InputError(
      `--credentials-out would overwrite ${credentialsOut}, which is being read. Name another file.`,
    );
  const { api } = await loadApi(source);
  const mock = await createMock(api, { rateLimits: flags.rateLimits ? undefined : false });
  const running = [mock.close];
  const stop = async (): Promise<void> => {
    for (const close of running.splice(0).reverse()) await close();
  };
  try {
    const answer = (request: Request, clientAddress: string): Promise<Response> =>
      mock.fetch(request, { clientAddress });
    const { origin, close } = await listenOnLoopback(answer, flags.port).catch(cannotListen(flags.port));
    running.push(close);
    if (credentialsOut !== undefined) writeCredentials(credentialsOut, mock.credentials);
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop);
    // The greeting goes first, since scripts read the URL from the first line.
    TERMINAL.info([await mockGreeting(api, mock, origin, credentialsOut), summary].filter(Boolean).join('\n\n'));
  } catch (error) {
    await stop();
    throw error;
  }
}
