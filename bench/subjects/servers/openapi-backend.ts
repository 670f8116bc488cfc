import express, { type Response } from 'express';
import { type Context, OpenAPIBackend, type Request } from 'openapi-backend';
import { draftInvoice, LOOPBACK, mayWrite, PORT, readDocument } from './invoices.js';

const api = new OpenAPIBackend({
  definition: readDocument(),
  apiRoot: '/api/v1',
  // Its check of the document itself refuses some of OpenAPI 3.1. Requests are validated all the same.
  quick: true,
  // Or else it warns of each format that its Ajv does not know.
  ajvOpts: { logger: false },
  securityHandlers: { secretKey: ({ request }: Context) => mayWrite(request.headers.authorization) },
  handlers: {
    createInvoice: ({ request }: Context, response: Response) =>
      response.status(201).json({ ok: true, data: draftInvoice(request.requestBody) }),
    validationFail: (_: Context, response: Response) => response.status(400).json({ ok: false }),
    unauthorizedHandler: (_: Context, response: Response) => response.status(403).json({ ok: false }),
  },
});
await api.init();

const app = express();
app.use(express.json());
app.use((request, response) => api.handleRequest(request as Request, response));

app.listen(PORT, LOOPBACK);
