import { onTestFinished } from 'vitest';
import { listenOnLoopback } from '../../scripts/support/listen.js';

interface Verified {
  reply(): Response;
}

/** A shop on loopback until the test ends. It verifies and keeps each `POST`, and `show` answers the rest. */
export async function listenAsShop(
  verify: (request: Request) => Promise<Verified>,
  show: (url: URL) => Response | Promise<Response> = () => new Response(),
) {
  const events: Verified[] = [];
  const { origin, close } = await listenOnLoopback(async (request) => {
    if (request.method !== 'POST') return show(new URL(request.url));
    const event = await verify(request);
    events.push(event);
    return event.reply();
  }, 0);
  onTestFinished(close);
  return { origin, events };
}
