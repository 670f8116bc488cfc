import { html, raw } from 'hono/html';
import { isWebUrl } from '../web-url.js';
import type { PayPage } from './page.js';

/** No input of a provider's can have this name, as theirs hold no hyphen. */
export const CHOICE = 'sandbox-choice';

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  body { margin: 0; overflow-wrap: anywhere; }
  header { padding: 0.6rem 1rem; background: #ffd666; color: #2b2100; text-align: center; }
  main { max-width: 28rem; margin: 2.5rem auto; padding: 0 1rem; }
  h1 { font-size: 1.5rem; }
  dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.5rem 1.5rem; margin: 1.5rem 0; }
  dt { opacity: 0.7; }
  dd { margin: 0; }
  label, input { display: block; box-sizing: border-box; width: 100%; }
  input { margin: 0.25rem 0 1rem; padding: 0.5rem; font: inherit; }
  button { margin: 0.5rem 0.5rem 0 0; padding: 0.6rem 1.5rem; border: 1px solid GrayText; border-radius: 6px; }
  button { background: none; font: inherit; cursor: pointer; }
  button:first-of-type { border-color: #1757c2; background: #1757c2; color: white; }
  [role="alert"] { padding: 0.6rem 1rem; border-left: 4px solid #d1242f; background: #d1242f1a; }`;

const HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'",
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
};

/** It needs no script, and loads nothing. */
export function renderPage(api: string, page: PayPage, status = 200, problem?: string): Response {
  const { title, details, inputs = [], choices = {}, returnUrl } = page;
  const rows = Object.entries(details).map(([label, text]) => text && html`<dt>${label}</dt><dd>${text}</dd>`);
  const fields = inputs.map((name) => html`<label>${name}<input name="${name}" autocomplete="off"></label>`);
  const buttons = Object.keys(choices).map(
    (label) => html`<button name="${CHOICE}" value="${label}">${label}</button>`,
  );
  const text = html`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} (sandbox)</title>
<style>${raw(STYLE)}</style>
<header><strong>Sandbox.</strong> This page imitates ${api}. No money moves, so enter nothing real.</header>
<main>
<h1>${title}</h1>
${problem && html`<p role="alert">${problem}</p>`}
<dl>${rows}</dl>
${buttons.length > 0 && html`<form method="post">${fields}${buttons}</form>`}
${isWebUrl(returnUrl) && html`<p><a href="${returnUrl}">Return to the shop</a></p>`}
</main>
</html>`;
  return new Response(String(text), { status, headers: HEADERS });
}
