import type { KeyObject } from 'node:crypto';
import type { Handlers } from '../../generated/inopay/server.js';
import type { World } from '../core/provider.js';
import { Attestations } from './attestations.js';
import { Audit } from './audit.js';
import { Events } from './events.js';
import { Orders } from './orders.js';

export interface Resources {
  attestations: Attestations;
  audit: Audit;
  events: Events;
  handlers: Handlers;
  orders: Orders;
}

/** One account's records, and the handlers that serve them. */
export function createResources(world: World, signingKey: KeyObject): Resources {
  const events = new Events(world);
  const audit = new Audit(world, events);
  const attestations = new Attestations(world, events, signingKey);
  const orders = new Orders(world, events, attestations);
  const handlers = { ...attestations.handlers, ...orders.handlers, ...events.handlers, ...audit.handlers };
  return { attestations, audit, events, handlers, orders };
}
