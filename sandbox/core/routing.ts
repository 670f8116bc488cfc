import type { Answer } from '../../scripts/support/listen.js';
import type { Control } from './control.js';
import { CONTROL_PATH, serveControl } from './control-http.js';
import type { Life } from './life.js';
import { requestLine } from './log-lines.js';
import { servePages } from './pages/serve.js';

/** The path and query, without the cost of parsing the URL. */
const targetOf = ({ url }: Request): string => url.slice(url.indexOf('/', url.indexOf('//') + 2));

/** The Node adapter's request is a stand-in that Hono's body limit cannot copy. */
const plainCopy = ({ url, method, headers, body }: Request): Request =>
  new Request(url, { method, headers, body, duplex: 'half' } as RequestInit);

/** Hands each request to the control interface, a buyer's page or the API. */
export function createAnswer(api: string, current: () => Life, control: Control, log?: (line: string) => void): Answer {
  const controlApp = serveControl(control);
  const pagesApp = servePages(api, current);
  const pagePaths = Object.keys(current().provider.pages ?? {});

  const answer: Answer = async (request, clientAddress) => {
    const target = targetOf(request);
    if (target.startsWith(`${CONTROL_PATH}/`)) return controlApp.fetch(plainCopy(request));
    const { clock, faults, provider } = current();
    clock.runDue();
    const response = await (pagePaths.some((path) => target.startsWith(path))
      ? pagesApp.fetch(plainCopy(request))
      : provider.server.fetch(request, { clientAddress }));
    clock.runDue();
    return faults.losesReplyTo(request) ? undefined : response;
  };
  if (!log) return answer;

  return async (request, clientAddress) => {
    const startedAt = performance.now();
    const response = await answer(request, clientAddress);
    log(requestLine(request.method, targetOf(request), response?.status, performance.now() - startedAt));
    return response;
  };
}
