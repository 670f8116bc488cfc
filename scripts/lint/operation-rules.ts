import type { RefusalKind } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Operation } from '../model/types.js';
import { suggestion } from '../support/messages.js';
import type { Rules } from './rule.js';

const VERBS = new Set(
  `accept activate add adjust apply approve archive assign attach authenticate authorize block buy calculate cancel
  capture change charge check claim clear close complete configure confirm connect convert count create deactivate
  decline delete deposit detach disable disconnect dispute download enable end estimate exchange execute expire export
  fetch finalize find freeze fund generate get import initialize initiate invite issue link list lock log look mark
  merge move notify open pause pay ping preview process publish read reconcile redeem refresh refund regenerate
  register reject release remove renew replace request resend reset resolve restore resume retrieve retry reverse
  revoke rotate run save schedule search sell send set settle sign simulate start stop submit subscribe suspend sweep
  sync test toggle tokenize top transfer unblock unfreeze unlink unlock unsubscribe update upload validate verify void
  withdraw`.split(/\s+/),
);

/** When an operation can meet each refusal, in words and as a test. */
const LIKELY_REFUSALS: [RefusalKind, string, (operation: Operation) => boolean][] = [
  ['unauthenticated', 'takes a credential', ({ security }) => security.length > 0],
  ['insufficientScope', 'needs a scope', ({ security }) => security.flatMap(Object.values).flat().length > 0],
  ['invalidRequest', 'takes a body', ({ body }) => body !== undefined],
  ['notFound', 'has a path parameter', ({ parameters }) => parameters.some((each) => each.in === 'path')],
  ['rateLimited', 'is rate-limited', ({ rateLimit }) => rateLimit !== undefined],
  ['idempotencyKeyReused', 'takes an idempotency key', ({ idempotency }) => idempotency !== undefined],
];

export const OPERATION_RULES: Rules = {
  'operation-id-verb-first'({ operations }, report) {
    for (const { operationId, pointer } of operations) {
      if (operationId === undefined) continue;
      const verb = /^([a-z]+)(?:[A-Z\d][A-Za-z\d]*)?$/.exec(operationId)?.[1];
      if (verb && VERBS.has(verb)) continue;
      const hint = verb ? ` If "${verb}" is one, add it to scripts/lint/operation-rules.ts.` : '';
      report(
        `${pointer}/operationId`,
        `${operationId} must be camelCase and start with a verb, as listOrders does.${hint}`,
      );
    }
  },

  'operation-described'({ operations, webhooks }, report) {
    for (const { description, pointer } of [...operations, ...webhooks]) {
      if (!description?.trim()) report(pointer, 'A description is missing');
    }
  },

  'evidence-given'({ operations, webhooks }, report) {
    for (const { evidence, pointer } of [...operations, ...webhooks]) {
      if (!evidence) report(pointer, 'x-evidence is missing: say how well this is known, and from where');
    }
  },

  'security-stated'({ operations, document }, report) {
    if (document.security !== undefined) return;
    for (const { name, pointer } of operations) {
      if (valueAt(document, `${pointer}/security`)) continue;
      report(pointer, `${name} does not state its security; a public operation has security: []`);
    }
  },

  'scope-declared'({ operations, schemes, document }, report) {
    for (const { security, pointer } of operations) {
      const place = valueAt(document, `${pointer}/security`) ? `${pointer}/security` : '/security';
      for (const [name, scopes] of security.flatMap((alternative) => Object.entries(alternative))) {
        const scheme = schemes.find((each) => each.name === name);
        const declared = Object.keys(scheme?.scopes ?? {});
        for (const scope of scopes.filter((each) => !declared.includes(each) && each !== scheme?.wildcardScope)) {
          report(place, `The scheme ${name} does not declare the scope ${scope}.${suggestion(scope, declared)}`);
        }
      }
    }
  },

  'errors-declared'({ declaresErrors, operations }, report) {
    if (!declaresErrors && operations.length > 0)
      report('', 'x-errors is missing, so the shape of an error is unknown');
  },

  'error-response-listed'({ operations, errorShape }, report) {
    for (const operation of operations) {
      for (const [kind, reason, applies] of LIKELY_REFUSALS) {
        const status = String(errorShape.refusals[kind].status);
        const covering = [status, `${status[0]}XX`, 'default'];
        if (!applies(operation) || operation.responses.some((each) => covering.includes(each.status))) continue;
        report(`${operation.pointer}/responses`, `${operation.name} ${reason}, so it needs a ${status} response`);
      }
    }
  },
};
