/** The sections of a reference that are about the whole API, as Markdown. */

import type { Api, SecurityScheme } from '../model/types.js';
import { shellWord } from '../support/messages.js';
import { countEvidence } from './evidence.js';
import { CONVENTIONS, callerSchemes, describeScheme, describeWebhookProof, duration, field } from './facts.js';
import { bullets, code, codeBlock, inert, paragraphs, plain } from './markdown.js';
import { receiverSample } from './samples/typescript.js';
import { variableName, variablesOf } from './samples/variables.js';

export function overview(api: Api): string {
  const conventions = Object.entries(CONVENTIONS).map(([subject, describe]) => {
    const ways = describe(api).join('; ');
    return ways && `**${subject}:** ${ways}`;
  });
  return paragraphs(
    '## Conventions',
    bullets(conventions),
    '## Credentials and scopes',
    ...callerSchemes(api).map((scheme) => schemeSection(api, scheme)),
    '## Running the samples',
    'The samples read these variables. With a live key they act on real money.',
    codeBlock('bash', `export ${variableName(api, 'url')}=${shellWord(api.servers[0]?.url ?? '')}`),
    bullets(variablesOf(api).map(({ name, meaning }) => `${code(name)}: ${meaning}`)),
    '## Evidence and contradictions',
    'Every operation and webhook has a mark that says how well it is known. So has any part that differs from it.',
    bullets(countEvidence(api).map(({ level, meaning, count }) => `**${level}** (${count}): ${meaning}`)),
    '**Known contradictions**, at the top of the page, lists where the sources disagree and what was decided.',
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

export function webhookGuide(api: Api): string {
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
    api.webhookProof && first && codeBlock('typescript', receiverSample(api, first)),
  );
}
