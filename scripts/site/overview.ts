/** The sections of a reference that are about the whole API, as Markdown. */

import type { Api, SecurityScheme } from '../model/types.js';
import { shellWord } from '../support/shell.js';
import { countEvidence, hasEvidence } from './evidence.js';
import { CONVENTIONS, callerSchemes, describeScheme, describeWebhookProof, duration, field } from './facts.js';
import { bullets, code, codeBlock, inert, paragraphs, plain } from './markdown.js';
import { SANDBOX_PORT } from './samples/sandbox-setup.js';
import { type ImportPath, receiverSample } from './samples/typescript.js';
import { variableName, variablesOf } from './samples/variables.js';

export function overview(api: Api, hasDecisions: boolean, sandboxSetup?: string): string {
  const conventions = Object.entries(CONVENTIONS).map(([subject, describe]) => {
    const ways = describe(api).join('; ');
    return ways && `**${subject}:** ${ways}`;
  });
  return paragraphs(
    '## Conventions',
    bullets(conventions),
    callerSchemes(api).length > 0 && '## Credentials and scopes',
    ...callerSchemes(api).map((scheme) => schemeSection(api, scheme)),
    '## Running the samples',
    sandboxSetup && sandboxSection(api, sandboxSetup),
    `${sandboxSetup ? 'For the real API, set these instead.' : 'The samples read these variables.'} With a live key, what they do is real.`,
    codeBlock('bash', `export ${variableName(api, 'url')}=${shellWord(api.servers[0]?.url ?? '')}`),
    bullets(variablesOf(api).map(({ name, meaning }) => `${code(name)}: ${meaning}`)),
    hasEvidence(api) && evidenceSection(api),
    hasDecisions &&
      '**Known contradictions**, at the top of the page, lists where the sources disagree and what was decided.',
  );
}

function sandboxSection({ name }: Api, setup: string): string {
  return paragraphs(
    'To try them with no account and no money, start the sandbox:',
    codeBlock('bash', `npx paycontracts sandbox ${name} --port ${SANDBOX_PORT}`),
    'In a second terminal, set its test keys, then run any sample. Replace an id in a sample with one that a list gives you.',
    codeBlock('bash', setup),
  );
}

function evidenceSection(api: Api): string {
  return paragraphs(
    '## Evidence and contradictions',
    'A mark on an operation or webhook says how well it is known. Any part that differs from it has its own.',
    bullets(countEvidence(api).map(({ level, meaning, count }) => `**${level}** (${count}): ${meaning}`)),
  );
}

function schemeSection(api: Api, scheme: SecurityScheme): string {
  const scopes = Object.entries(scheme.scopes).map(([scope, meaning]) => {
    const users = api.operations.filter(({ security }) =>
      security.some((needs) => needs[scheme.name]?.includes(scope)),
    );
    const names = users.map(({ name }) => code(name)).join(', ');
    return `**${plain(scope)}**: ${plain(meaning)}${names && ` (${names})`}`;
  });
  return paragraphs(
    `${code(scheme.name)}: ${describeScheme(scheme)}. ${inert(scheme.description ?? '')}`,
    bullets(scopes),
  );
}

export function webhookGuide(api: Api, importPath: ImportPath): string {
  const module = importPath('webhooks');
  const { reply, retrySeconds } = api.webhookDelivery;
  const [first] = api.webhooks;
  const [proof = 'None declared'] = describeWebhookProof(api);
  const tolerance = api.webhookProof?.kind === 'hmac' ? api.webhookProof.toleranceSeconds : undefined;
  const identities = new Set(api.webhooks.map(({ dedupe }) => dedupe.map(field).join(' + ')).filter(Boolean));
  return paragraphs(
    `What ${plain(api.title)} sends to your server. Check the proof before you trust an event.`,
    bullets([
      `**Proof:** ${proof}`,
      tolerance !== undefined && `**Replay window:** ${duration(tolerance)}`,
      identities.size > 0 && `**Duplicates** share ${[...identities].join(', or ')}`,
      `**Reply** with ${reply.status}${reply.body ? ` and the body ${code(reply.body)}` : ''}`,
      retrySeconds && `**Retries** follow waits of ${retrySeconds.map(duration).join(', ')}`,
    ]),
    // Redoc shows no code sample beside a webhook, so one stands here for all.
    api.webhookProof && first && module && codeBlock('typescript', receiverSample(api, first, module)),
  );
}
