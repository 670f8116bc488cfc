import type { Pointer, WebhookDelivery, WebhookProof } from '../../templates/runtime/conventions.js';
import { readEndpoint, readRoutes } from './endpoint.js';
import { type NamePool, pascalCase } from './names.js';
import type { DocumentNode, Warn } from './node.js';
import { readParameters } from './parameters.js';
import type { Api, Webhook } from './types.js';

export function readWebhooks(
  root: DocumentNode,
  pool: NamePool,
  warn: Warn,
): Pick<Api, 'webhooks' | 'webhookProof' | 'webhookDelivery'> {
  const declared = root.extension<Partial<WebhookDelivery>>('x-webhook-delivery');
  const types = new Set<string>();
  const webhooks = readRoutes(root.get('webhooks')).flatMap((route): Webhook[] => {
    if (types.has(route.key)) {
      warn({ message: 'A webhook has one method here, so this one is left out', pointer: route.node.pointer });
      return [];
    }
    types.add(route.key);
    const endpoint = readEndpoint(route, readParameters([route.pathItem, route.node], [], warn), undefined, warn);
    const body = endpoint.body?.contents[0];
    if (body && body.kind !== 'json') warn({ message: 'verifyWebhook reads JSON bodies only', pointer: body.pointer });
    const dedupe = route.node.extension<Pointer[]>('x-dedupe') ?? declared?.dedupe ?? [];
    return [{ ...endpoint, type: route.key, payloadName: pool.claim(`${pascalCase(route.key)}Webhook`), dedupe }];
  });
  const accepted = webhooks[0]?.responses.find(({ status }) => /^2\d\d$/.test(status));
  return {
    webhooks,
    webhookProof: root.extension<WebhookProof>('x-webhook-proof'),
    webhookDelivery: { ...declared, reply: declared?.reply ?? { status: Number(accepted?.status ?? 200) } },
  };
}
