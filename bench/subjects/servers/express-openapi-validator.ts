import express, { type ErrorRequestHandler } from 'express';
import { middleware } from 'express-openapi-validator';
import { draftInvoice, LOOPBACK, mayWrite, PATH, PORT, readDocument } from './invoices.js';

const refuse: ErrorRequestHandler = (error, _request, response, _next) => {
  response.status(error.status ?? 500).json({ ok: false, message: error.message });
};

const app = express();
app.use(express.json());
app.use(
  middleware({
    apiSpec: readDocument(),
    validateSecurity: { handlers: { secretKey: ({ headers }) => mayWrite(headers.authorization) } },
  }),
);
app.post(PATH, (request, response) => {
  response.status(201).json({ ok: true, data: draftInvoice(request.body) });
});
app.use(refuse);

app.listen(PORT, LOOPBACK);
