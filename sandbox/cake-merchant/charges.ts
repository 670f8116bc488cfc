import QRCode from 'qrcode';
import { isJsonObject } from '../../generated/_runtime/values/json.js';
import { formatMinorUnits } from '../../generated/_runtime/values/money.js';
import type { Handlers } from '../../generated/cake-merchant/server.js';
import { isWebUrl } from '../core/web-url.js';
import { openCharge } from './charge-life.js';
import { findForBuyer, linkExpiryText } from './links.js';
import { XMR_DIGITS } from './money.js';
import type { ChargeRecord } from './records.js';
import { badRequest, found, ok } from './replies.js';
import type { State } from './state.js';

const LIST_CAP = 100;

export function chargeHandlers(state: State) {
  const find = (id: string): ChargeRecord => found(state.findCharge(id), 'Charge');

  return {
    createCharge({ body: { amount, currency = 'USD', metadata } }) {
      if (metadata?.buyer_info !== undefined && !isJsonObject(metadata.buyer_info)) {
        throw badRequest("metadata.buyer_info holds the buyer's answers, so it must be an object");
      }
      if (!isWebUrl(metadata?.return_url)) delete metadata?.return_url;
      return ok(openCharge(state, { amount, currency, metadata }).charge);
    },

    listCharges: () =>
      ok(state.charges.page({ limit: LIST_CAP, from: state.keptSince }).items.map(({ charge }) => charge)),

    getCharge: ({ path }) => ok(find(path.id).charge),

    getPublicCharge({ path }) {
      const { charge, link } = findForBuyer(state, path.id);
      const { merchant_id: _merchant, subaddress_index: _index, metadata, ...visible } = charge;
      return ok({
        ...visible,
        description: metadata?.description ?? null,
        return_url: metadata?.return_url ?? null,
        fields: link.fields,
        link_expires_at: linkExpiryText(state, link),
      });
    },

    toggleChargeLink({ path }) {
      const { link } = find(path.id);
      link.active = !link.active;
      return ok({ id: path.id, active: link.active });
    },

    submitBuyerInfo({ path, body }) {
      const { charge, link } = findForBuyer(state, path.id);
      if (charge.status !== 'pending') throw badRequest(`The charge is ${charge.status}, so it takes no details`);
      if (link.fields.length > 0 && Object.keys(body).some((name) => !link.fields.includes(name))) {
        throw badRequest(`This charge asks only for ${link.fields.join(', ')}`);
      }
      charge.metadata = { ...charge.metadata, buyer_info: body };
      return ok({});
    },

    async getChargeQr({ path, query }) {
      const { charge, due } = find(path.id);
      const png = await QRCode.toBuffer(`monero:${charge.subaddress}?tx_amount=${formatMinorUnits(due, XMR_DIGITS)}`);
      if (query.format === 'png') return { status: 200, mediaType: 'image/png', body: png };
      return ok({ dataurl: `data:image/png;base64,${png.toString('base64')}` });
    },
  } satisfies Handlers;
}
