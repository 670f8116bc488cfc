import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { Refusal } from '../../../generated/_runtime/server/contracts/refusal.js';
import { ControlError } from '../control-input.js';
import type { Life } from '../life.js';
import { isFromOwnOrigin } from '../loopback.js';
import { isWebUrl } from '../web-url.js';
import type { PayPage, PayPages } from './page.js';
import { CHOICE, renderPage } from './render.js';

const MAX_FORM_BYTES = 10 * 1024;
const STATUS_OF_KIND: Record<string, number> = { notFound: 404, rateLimited: 429 };

/** `GET` shows one of the provider's pages, and `POST` carries out the buyer's choice. */
export function servePages(api: string, current: () => Life): Hono {
  const refuse = (status: number, problem: string): Response =>
    renderPage(api, { title: 'This cannot be paid', details: {} }, status, problem);

  const choose = async ({ req, redirect }: Context, page: PayPage, form: URLSearchParams): Promise<Response> => {
    const choice = new Map(Object.entries(page.choices ?? {})).get(form.get(CHOICE) ?? '');
    if (!choice) return renderPage(api, page, 409, 'That cannot be chosen now');
    try {
      const returnUrl = choice(new Map(page.inputs?.map((name) => [name, form.get(name) ?? ''])));
      await current().clock.settle();
      return redirect(isWebUrl(returnUrl) ? new URL(returnUrl).href : req.path, 303);
    } catch (error) {
      if (error instanceof ControlError) return renderPage(api, page, 400, error.message);
      throw error;
    }
  };

  const app = new Hono();
  app.post('*', async ({ req }, next) =>
    isFromOwnOrigin(req.raw) ? next() : refuse(403, "Only this page's own form can pay"),
  );
  app.use(
    bodyLimit({ maxSize: MAX_FORM_BYTES, onError: () => refuse(413, `The form is over ${MAX_FORM_BYTES} bytes`) }),
  );
  for (const path of Object.keys(current().provider.pages ?? {}) as (keyof PayPages)[]) {
    app.on(['GET', 'POST'], `${path}:id`, async (context) => {
      // Read first: nothing may be awaited between a look at the record and the choice, or a double click pays twice.
      const form = context.req.method === 'POST' && new URLSearchParams(await context.req.text());
      const page = current().provider.pages?.[path]?.(context.req.param('id') ?? '');
      if (page === undefined) return context.notFound();
      if (typeof page === 'string') return context.redirect(page, 303);
      return form ? choose(context, page, form) : renderPage(api, page);
    });
  }
  app.notFound(() => refuse(404, 'This sandbox has no such page. It forgets its records when it stops or is reset.'));
  app.onError((error) => refuse(error instanceof Refusal ? statusOf(error) : 500, error.message));
  return app;
}

function statusOf({ reason }: Refusal): number {
  return typeof reason === 'string' ? (STATUS_OF_KIND[reason] ?? 400) : reason.status;
}
