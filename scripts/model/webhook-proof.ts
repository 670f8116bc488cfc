import type { HmacScheme, WebhookProof } from '../../templates/runtime/conventions.js';
import { headerFormat, signedTemplate, templatePieces } from '../../templates/runtime/values/signature-format.js';
import type { DocumentNode } from './node.js';

/** The symmetric scheme of standardwebhooks.com. */
const STANDARD_WEBHOOKS: HmacScheme = {
  header: 'webhook-signature',
  algorithm: 'SHA-256',
  signed: '$id.$time.$body',
  format: 'v1,$signature',
  separator: ' ',
  encoding: 'base64',
  idHeader: 'webhook-id',
  timeHeader: 'webhook-timestamp',
  timestamp: 'seconds',
  toleranceSeconds: 300,
  secret: { prefix: 'whsec_', encoding: 'base64' },
};

export function readWebhookProof(root: DocumentNode): WebhookProof | undefined {
  const declared = root.extension<WebhookProof | { kind: 'standard-webhooks' }>('x-webhook-proof');
  if (!declared || declared.kind === 'bearer') return declared;
  const proof = declared.kind === 'hmac' ? declared : { ...STANDARD_WEBHOOKS, ...declared, kind: 'hmac' as const };
  checkTemplates(proof, root.get('x-webhook-proof'));
  return proof;
}

/** A template that leaves something out would accept deliveries in which a forger has changed it. */
function checkTemplates(scheme: HmacScheme, node: DocumentNode): void {
  const signed = placeholdersOf(signedTemplate(scheme), ['id', 'time', 'url', 'body'], node.get('signed'));
  const carried = placeholdersOf(headerFormat(scheme), ['time', 'signature'], node.get('format'));
  const { idHeader, timeHeader, timestamp, format, separator } = scheme;
  const timeSources = Number(carried.includes('time')) + Number(timeHeader !== undefined);
  if (!signed.includes('body')) node.get('signed').fail('signed must hold $body, or anyone could change the body');
  if (!carried.includes('signature')) node.get('format').fail('format must hold $signature');
  if (signed.includes('id') !== (idHeader !== undefined)) node.fail('idHeader and $id in signed need each other');
  if (signed.includes('time') !== (timestamp !== undefined)) node.fail('timestamp and $time in signed need each other');
  if (timeSources !== Number(timestamp !== undefined)) {
    node.fail('A signed time needs timestamp, and comes either from $time in format or from timeHeader');
  }
  if (!format && separator && separator !== ',' && carried.includes('time')) {
    node.get('separator').fail('This separator needs a format that uses it');
  }
}

function placeholdersOf(template: string, allowed: string[], node: DocumentNode): string[] {
  const pieces = templatePieces(template);
  const names = pieces.filter((_, at) => at % 2 === 1);
  // `$timestamp` would otherwise pass for `$time` and the text `stamp`.
  const stray = template.match(/\$[a-z]+/gi)?.find((word) => !allowed.includes(word.slice(1)));
  if (stray) node.fail(`${stray} stands for nothing here. Use ${allowed.map((name) => `$${name}`).join(', ')}`);
  if (new Set(names).size < names.length) node.fail('A placeholder may appear only once');
  return names;
}
