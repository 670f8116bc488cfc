import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect as connectHttp2, createServer as createHttp2Server } from 'node:http2';
import { connect } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { createServer } from '@paycontracts/apis/bbpay/server';
import express from 'express';
import Fastify from 'fastify';
import { expect, test } from 'vitest';
import { gate } from '../testing/requests.js';

const PATH = '/api/v1/payments/91d27876e87f4b22b3ecd53924bf973d/capture';
const BODY = '{"amount":5}';

const HOSTS = {
  Node: async (listener) => createHttpServer(listener),
  Express: async (listener) => createHttpServer(express().use(listener)),
  Fastify: async (listener) => {
    const host = Fastify();
    const onRequest = (request, reply) => {
      reply.hijack();
      return listener(request.raw, reply.raw);
    };
    await host.all('/*', { onRequest, handler: () => {} }).ready();
    return host.server;
  },
  'HTTP/2': async (listener) => createHttp2Server(listener),
};

/** Sends a capture with no Content-Length, and gives a function that drops the connection. */
function start(host, port, sent, isWhole) {
  if (host === 'HTTP/2') {
    const session = connectHttp2(`http://127.0.0.1:${port}`).on('error', () => {});
    const headers = {
      ':method': 'POST',
      ':path': PATH,
      authorization: 'Bearer fake',
      'content-type': 'application/json',
    };
    const stream = session.request(headers).on('error', () => {});
    if (isWhole) stream.end(sent);
    else stream.write(sent);
    return () => session.destroy();
  }
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  const head = `POST ${PATH} HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer fake\r\nContent-Type: application/json`;
  const chunk = sent && `${sent.length.toString(16)}\r\n${sent}\r\n`;
  socket.write(`${head}\r\nTransfer-Encoding: chunked\r\n\r\n${chunk}${isWhole ? '0\r\n\r\n' : ''}`);
  return () => socket.destroy();
}

/** The bodies that reach the handler, when the connection drops or stays while `authenticate` waits. */
async function captures(host, sent, isWhole, drops) {
  const [asked, allowed, answered, closed] = [gate(), gate(), gate(), gate()];
  const bodies = [];
  const app = createServer({
    basePath: '',
    authenticate: async () => {
      asked.open();
      await allowed.opened;
      return { id: 'shop' };
    },
    fallback: ({ body }) => {
      bodies.push(body);
      return Response.json({});
    },
  });
  const answer = async (request, connection) => {
    connection.outgoing.on('close', closed.open);
    return Promise.resolve(app.fetch(request, connection)).finally(answered.open);
  };
  const server = await HOSTS[host](getRequestListener(answer, { overrideGlobalObjects: false }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const drop = start(host, server.address().port, sent, isWhole);
  await asked.opened;
  if (drops) {
    drop();
    await closed.opened;
  }
  allowed.open();
  await answered.opened;
  drop();
  server.close();
  return bodies;
}

test.for(Object.keys(HOSTS))('on %s, a lost body is never taken for an absent one', async (host) => {
  expect(await captures(host, BODY, true, false)).toEqual([{ amount: 5 }]);
  expect(await captures(host, '', false, true)).toEqual([]);
  expect(await captures(host, BODY.slice(0, 5), false, true)).toEqual([]);
  // A body that had all arrived may still be served, but only as it was sent.
  expect([[], [{ amount: 5 }]]).toContainEqual(await captures(host, BODY, true, true));
});
