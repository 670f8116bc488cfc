import { propagation, SpanKind, SpanStatusCode } from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { createClient } from '@paycontracts/apis/inopay';
import { createServer } from '@paycontracts/apis/inopay/server';
import { expect, test, vi } from 'vitest';
import { clientTracing, serverTracing } from './tracing.js';

const TRACE = '0af7651916cd43dd8448eb211c80319c';

test('a retried call gives a span for each attempt and one on the server, with no secret', async () => {
  const exporter = new InMemorySpanExporter();
  const tracer = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer('shop');
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  const app = createServer({
    authenticate: () => ({ id: 'shop', scopes: ['orders:read'] }),
    handlers: { getOrder: ({ path }) => ({ status: 200, body: { id: path.id, status: 'routed' } }) },
    hooks: serverTracing(tracer),
  });
  const fetch = vi.fn((request) => app.fetch(request)).mockRejectedValueOnce(new TypeError('fetch failed'));
  const options = { baseUrl: 'http://127.0.0.1/v1', auth: { oauth: 'fake-token' }, retryDelayMs: 0 };
  const client = createClient({ ...options, fetch, hooks: clientTracing(tracer) });

  await client.getOrder({ path: { id: 'ord_1' } }, { headers: { traceparent: `00-${TRACE}-b7ad6b7169203331-01` } });

  const spans = exporter.getFinishedSpans();
  expect(spans).toMatchObject([
    { name: 'getOrder', kind: SpanKind.CLIENT, status: { code: SpanStatusCode.ERROR } },
    { name: 'getOrder', kind: SpanKind.SERVER, attributes: { 'url.path': '/v1/orders/ord_1' } },
    { kind: SpanKind.CLIENT, attributes: { 'http.request.resend_count': 1, 'http.response.status_code': 200 } },
  ]);
  expect(spans[1].spanContext().traceId).toBe(TRACE);
  expect(JSON.stringify(spans.map(({ attributes }) => attributes))).not.toContain('fake-token');
});
