import { isDeepStrictEqual } from 'node:util';
import type { Pointer, WebhookDelivery } from '../../templates/runtime/conventions.js';
import { type Route, readEndpoint, readRoutes } from './endpoint.js';
import { type NamePool, pascalCase } from './names.js';
import type { DocumentNode, Warn } from './node.js';
import type { NamedRoute } from './operation-index.js';
import { readParameters } from './parameters.js';
import type { Api, Endpoint, Webhook } from './types.js';
import { readWebhookProof } from './webhook-proof.js';

export function readWebhooks(
  root: DocumentNode,
  operations: NamedRoute[],
  pool: NamePool,
  warn: Warn,
): Pick<Api, 'webhooks' | 'webhookProof' | 'webhookDelivery'> {
  const declared = root.extension<Partial<WebhookDelivery>>('x-webhook-delivery');
  const read = (type: string, route: Route): Webhook => {
    const endpoint = readEndpoint(route, readParameters([route.pathItem, route.node], [], warn), undefined, warn);
    const body = endpoint.body?.contents[0];
    if (body && body.kind !== 'json') warn({ message: 'verifyWebhook reads JSON bodies only', pointer: body.pointer });
    const dedupe = route.node.extension<Pointer[]>('x-dedupe') ?? declared?.dedupe ?? [];
    return { ...endpoint, type, payloadName: pool.claim(`${pascalCase(type)}Webhook`), dedupe };
  };
  const routes = webhookRoutes(root, warn);
  const webhooks = [
    ...[...routes].map(([type, route]) => read(type, route)),
    ...[...callbackRoutes(operations, routes)].map(([type, route]) => ({
      ...read(type, route),
      isCallback: true,
    })),
  ];
  const status = (webhooks[0] && acceptedStatus(webhooks[0])) ?? 200;
  return {
    webhooks,
    webhookProof: readWebhookProof(root),
    webhookDelivery: { ...declared, reply: declared?.reply ?? { status } },
  };
}

export function acceptedStatus({ responses }: Endpoint): number | undefined {
  const accepted = responses.find(({ status }) => /^2\d\d$/.test(status));
  return accepted && Number(accepted.status);
}

function webhookRoutes(root: DocumentNode, warn: Warn): Map<string, Route> {
  const byType = new Map<string, Route>();
  for (const route of readRoutes(root.get('webhooks'))) {
    if (!byType.has(route.key)) byType.set(route.key, route);
    else warn({ message: 'A webhook has one method here, so this one is left out', pointer: route.node.pointer });
  }
  return byType;
}

/** A callback's type is its name. Operations share one that they declare alike; one that differs is `operation.name`. */
function callbackRoutes(operations: NamedRoute[], webhooks: Map<string, Route>): Map<string, Route> {
  const byType = new Map<string, Route>();
  const add = (operation: string, name: string, route: Route): void => {
    for (let count = 0; ; count++) {
      const type = count === 0 ? name : `${operation}.${name}${count > 1 ? count : ''}`;
      const holder = byType.get(type);
      if (holder && isDeepStrictEqual(holder.node.value, route.node.value)) return;
      if (!holder && !webhooks.has(type)) return void byType.set(type, route);
    }
  };
  for (const operation of operations) {
    for (const [name, callback] of operation.node.get('callbacks').entries()) {
      for (const route of readRoutes(callback.resolved())) add(operation.name, name, route);
    }
  }
  return byType;
}
