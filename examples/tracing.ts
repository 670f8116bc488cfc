/** Turns the hooks of a client and of a server into OpenTelemetry spans. Events are masked, so the spans are too. */
import { context, propagation, type Span, SpanKind, SpanStatusCode, type Tracer } from '@opentelemetry/api';
import type { Hooks } from '@paycontracts/apis/inopay';
import type { ServerHooks } from '@paycontracts/apis/inopay/server';

/** One span for each attempt, under whichever span is active where the call is made. */
export function clientTracing(tracer: Tracer): Hooks {
  const record = (event: {
    operation: string;
    method: string;
    url: string;
    attempt: number;
    durationMs: number;
  }): Span =>
    tracer.startSpan(event.operation, {
      kind: SpanKind.CLIENT,
      startTime: Date.now() - event.durationMs,
      attributes: {
        'http.request.method': event.method,
        'url.full': event.url,
        'http.request.resend_count': event.attempt - 1,
      },
    });
  return {
    onResponse: (event) => end(record(event), event.status, 400),
    onNoReply: (event) =>
      record(event).setAttribute('error.type', event.error.name).setStatus({ code: SpanStatusCode.ERROR }).end(),
  };
}

/** The headers that carry the active trace to the server: `client.getOrder(input, { headers: traceHeaders() })`. */
export function traceHeaders(): Record<string, string> {
  const headers: Record<string, string> = {};
  propagation.inject(context.active(), headers);
  return headers;
}

/** One span for each request, in the trace that the caller names. */
export function serverTracing(tracer: Tracer): ServerHooks {
  return {
    onResponse({ operation, method, url, requestId, status, durationMs, request }) {
      const attributes = { 'http.request.method': method, 'url.path': url.split('?')[0], 'request.id': requestId };
      const options = { kind: SpanKind.SERVER, startTime: Date.now() - durationMs, attributes };
      end(
        tracer.startSpan(operation ?? method, options, propagation.extract(context.active(), request.headers)),
        status,
        500,
      );
    },
  };
}

function end(span: Span, status: number, firstFailure: number): void {
  span.setAttribute('http.response.status_code', status);
  if (status >= firstFailure) span.setStatus({ code: SpanStatusCode.ERROR });
  span.end();
}
