import type { Handlers } from '../../generated/baynoy/server.js';
import type { World } from '../core/provider.js';

/** No operation reads a product or a price back, so none is kept. */
export function productHandlers({ clock, random }: World): Handlers {
  const ids = (prefix: string): { id: string; publicId: string } => ({
    id: random.uuid(),
    publicId: `${prefix}_${random.text(16)}`,
  });
  return {
    createProduct: ({ body: { name, description, images = [], active = true, prices = [] } }) => ({
      status: 201,
      body: {
        ...ids('prod'),
        name,
        description: description ?? null,
        images,
        active,
        prices: prices.map(({ unitAmount, currency, recurring = false, taxBps = 0 }) => ({
          ...ids('price'),
          unitAmount,
          currency,
          recurring,
          taxBps,
        })),
        createdAt: clock.iso(),
      },
    }),
    createPrice: ({ body }) => ({ status: 201, body: { ...body, ...ids('price') } }),
  };
}
