import type { ErrorShape, RefusalRule } from '../../conventions.js';
import { stringifyJson } from '../../values/json.js';
import { Refusal, type RefusalOptions } from '../contracts/refusal.js';
import type { Exchange, Report, WireReply } from '../contracts/request-state.js';
import { compileTemplate } from './template.js';
import { addHeaders, wireReply } from './wire.js';

const REASON_PHRASES: Record<number, string> = {
  200: 'OK',
  400: 'Bad Request',
  401: 'Unauthorized',
  402: 'Payment Required',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  408: 'Request Timeout',
  409: 'Conflict',
  410: 'Gone',
  412: 'Precondition Failed',
  413: 'Payload Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Entity',
  423: 'Locked',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  501: 'Not Implemented',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
};

export type ErrorWriter = (error: unknown, exchange: Exchange) => WireReply;

/** Turns anything thrown into a reply in the API's shape. Only a `Refusal` tells the caller anything. */
export function createErrorWriter(shape: ErrorShape, now: () => number, report: Report): ErrorWriter {
  const fillBody = compileTemplate(shape.body);

  const write = ({ reason, message, options }: Refusal, exchange: Exchange): WireReply => {
    const rule = ruleOf(shape, reason);
    const body = fillBody({
      code: options.code ?? rule.code,
      message,
      details: options.details ?? detailsOf(shape, rule, options),
      requestId: exchange.requestId,
      status: rule.status,
      reason: REASON_PHRASES[rule.status] ?? 'Error',
      path: exchange.path,
      now: new Date(now()).toISOString(),
    });
    return addHeaders(wireReply(rule.status, stringifyJson(body), 'application/json'), options.headers);
  };

  return (error, exchange) => {
    try {
      if (error instanceof Refusal) return write(error, exchange);
      report(error, exchange);
    } catch (unwritable) {
      report(unwritable, exchange);
    }
    return write(new Refusal('internal', 'An unexpected error occurred'), exchange);
  };
}

function ruleOf(shape: ErrorShape, reason: Refusal['reason']): RefusalRule {
  if (typeof reason === 'string') {
    if (!Object.hasOwn(shape.refusals, reason)) throw new TypeError(`"${reason}" is no kind of Refusal`);
    return shape.refusals[reason];
  }
  const phrase = REASON_PHRASES[reason.status] ?? 'Error';
  return { status: reason.status, code: reason.code ?? phrase.toLowerCase().replaceAll(' ', '_') };
}

function detailsOf(shape: ErrorShape, rule: RefusalRule, { issues, scope }: RefusalOptions): unknown {
  if (issues && shape.issue !== undefined) {
    const fillIssue = compileTemplate(shape.issue);
    const names = new Map(Object.entries(shape.rules ?? {}));
    const list = issues.map(({ field, rule, message, value }) =>
      fillIssue({ field, rule: names.get(rule) ?? rule, message, value }),
    );
    return compileTemplate(shape.issues ?? '$issues')({ issues: list });
  }
  return rule.details === undefined ? undefined : compileTemplate(rule.details)({ scope });
}
