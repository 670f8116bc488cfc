/** Answers every authorized, keyed write with one order, as cheaply as Node can. The argument is its port. */
import { createServer } from 'node:http';
import { REPLY } from './order.js';

createServer((request, response) => {
  const { authorization, 'idempotency-key': key } = request.headers;
  request.resume().on('end', () => {
    response.writeHead(authorization && key ? 201 : 400, {
      'content-type': 'application/json',
      'content-length': REPLY.length,
    });
    response.end(REPLY);
  });
}).listen(Number(process.argv.at(-1)), '127.0.0.1');
