import { STATUS_CODES } from 'node:http';
import { listen, parseJson, Refusal, refuse } from '../http.js';
import { BUGS } from './bugs.js';
import { among, check, flag, option, sized, whole } from './rules.js';

export { BUGS };
export const ACCOUNTS = [
  { name: 'east', credential: 'fake-key-east' },
  { name: 'west', credential: 'fake-key-west' },
];

const CLIMATE = among('ambient', 'chilled', 'frozen');
const KIND = among('receipt', 'issue');
const WAREHOUSE = {
  name: sized(1, 80),
  climate: CLIMATE,
  capacity: (v) => v === null || whole(1, 100000)(v),
  door_code: (v) => typeof v === 'string' && /^[0-9]{4,8}$/.test(v),
};
const MOVEMENT = { kind: KIND, quantity: whole(1, 10000), note: (v) => v === null || sized(0, 200)(v) };
const problem = (status, detail, headers = {}) => ({
  status,
  headers,
  body: { error: { type: STATUS_CODES[status].toLowerCase().replaceAll(' ', '_'), detail } },
});

export async function start(bug = '') {
  if (bug && !Object.hasOwn(BUGS, bug)) throw new Error(`Unknown bug: ${bug}`);
  const has = (name) => bug === name;
  const db = { wh: new Map(), itm: new Map(), mov: new Map() };
  const cache = new Map();
  let counter = 0;
  const insert = (type, account, fields) => {
    const seq = ++counter;
    // An odd multiplier keeps ids unique while making them look opaque.
    const id = `${type}_${(Math.imul(seq, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0')}`;
    const row = { id, ...fields, created_at: new Date().toISOString(), account, seq };
    db[type].set(id, row);
    return row;
  };
  for (const { name } of ACCOUNTS) {
    const { id } = insert('wh', name, { name: 'Main shed', climate: 'ambient', capacity: 400, door_code: '0000' });
    insert('wh', name, { name: 'Cold store', climate: 'chilled', capacity: null });
    const base = { warehouse_id: id, price_cents: 250, active: true, tags: ['packing'], on_hand: 0 };
    const tape = insert('itm', name, { ...base, sku: 'TAPE-1', title: 'Tape', on_hand: 40 });
    insert('itm', name, { ...base, sku: 'BOX-2', title: 'Box', active: false });
    insert('mov', name, { item_id: tape.id, kind: 'receipt', quantity: 40, note: null });
  }

  const view = ({ account, seq, door_code, ...data }) => {
    if (has('null-note-omitted') && data.note === null) delete data.note;
    return data;
  };
  const one = (row, status = 200) => ({ status, body: { data: view(row) } });
  const all = (type, account) => [...db[type].values()].filter((row) => !account || row.account === account).reverse();
  const load = (type, id, account, status = 404) => {
    const row = db[type].get(id);
    return row && (!account || row.account === account) ? row : refuse(status, 'The record does not exist.');
  };
  const page = (query, rows, { total = rows.length, inclusive = false, slack = 0 } = {}) => {
    const sizeRule = (v) => /^\d+$/.test(v) && whole(1, has('page-size-unbounded') ? Infinity : 50)(Number(v));
    const size = Number(option(query, 'page_size', sizeRule) ?? 10);
    const cursor = option(query, 'cursor', () => true);
    const encode = (seq) => Buffer.from(`before:${seq}`).toString('base64url');
    let before = Infinity;
    if (cursor !== undefined) {
      before = Number(Buffer.from(cursor, 'base64url').toString().slice(7));
      if (!whole(1, counter)(before) || encode(before) !== cursor) {
        refuse(has('bad-cursor-crash') ? 500 : 400, 'The cursor cannot be read.');
      }
    }
    const rest = rows.filter((row) => row.seq < before + (inclusive ? 1 : 0));
    const next_cursor = rest.length > size + slack ? encode(rest[size - 1].seq) : null;
    return { status: 200, body: { data: rest.slice(0, size).map(view), meta: { total, next_cursor } } };
  };
  const skuPattern = has('sku-pattern-unanchored') ? /[A-Z0-9-]{3,20}/ : /^[A-Z0-9-]{3,20}$/;
  const ITEM = {
    warehouse_id: sized(1, 40),
    sku: (v) => typeof v === 'string' && skuPattern.test(v),
    title: sized(1, 120),
    price_cents: whole(0, 100000000),
    active: flag,
    tags: (v) =>
      (Array.isArray(v) || (has('null-tags-crash') && v === null)) &&
      v.length <= 5 &&
      v.every(sized(1, 20)) &&
      new Set(v).size === v.length,
  };

  const routes = {
    '/v1/warehouses': {
      GET({ account, query }) {
        const climate = option(query, 'climate', CLIMATE);
        const rows = all('wh', climate && has('filter-drops-account-scope') ? null : account);
        const slack = has('last-row-unreachable') ? 1 : 0;
        return page(
          query,
          rows.filter((row) => !climate || row.climate === climate),
          { slack },
        );
      },
      POST: ({ account, json }) =>
        one(insert('wh', account, { capacity: null, ...check(json(), WAREHOUSE, 'name', 'climate') }), 201),
    },
    '/v1/warehouses/*': {
      GET({ account, id }) {
        const row = load('wh', id, account);
        if (has('stale-warehouse-cache') && !cache.has(id)) cache.set(id, { ...row });
        return one(cache.get(id) ?? row);
      },
      PUT({ account, id, json }) {
        const row = load('wh', id, account);
        const input = check(json(), WAREHOUSE, 'name', 'climate');
        const reply = one(Object.assign(row, has('put-keeps-capacity') ? {} : { capacity: null }, input));
        if (has('door-code-echoed')) reply.body.data.door_code = row.door_code;
        return reply;
      },
      DELETE({ account, id }) {
        load('wh', id, account);
        const occupied = all('itm', account).some((item) => item.warehouse_id === id);
        if (occupied && !has('occupied-warehouse-deleted')) refuse(409, 'The warehouse still has items.');
        db.wh.delete(id);
        return { status: 204 };
      },
    },
    '/v1/items': {
      GET({ account, query }) {
        const warehouse = option(query, 'warehouse_id', sized(1, 40));
        let active = option(query, 'active', among('true', 'false'));
        if (has('false-filter-ignored') && active === 'false') active = undefined;
        const items = all('itm', account);
        const rows = items
          .filter((row) => !warehouse || row.warehouse_id === warehouse)
          .filter((row) => !active || String(row.active) === active);
        const total = (has('total-ignores-filter') ? items : rows).length;
        return page(query, rows, { total, inclusive: has('cursor-repeats-row') });
      },
      POST({ account, json }) {
        const input = check(json(), ITEM, 'warehouse_id', 'sku', 'title', 'price_cents');
        load('wh', input.warehouse_id, has('foreign-warehouse-accepted') ? null : account, 422);
        return one(insert('itm', account, { active: true, tags: [], ...input, on_hand: 0 }), 201);
      },
    },
    '/v1/items/*': {
      GET({ account, id }) {
        if (has('item-404-unwrapped') && db.itm.get(id)?.account !== account) {
          return { status: 404, body: { message: 'Not found' } };
        }
        return one(load('itm', id, account));
      },
      PATCH({ account, id, json }) {
        const row = load('itm', id, account);
        const input = check(json(), ITEM);
        if (has('rejected-patch-applied')) Object.assign(row, input, { warehouse_id: row.warehouse_id });
        if (input.warehouse_id) load('wh', input.warehouse_id, account, 422);
        if (has('zero-price-not-patched')) input.price_cents ||= row.price_cents;
        if (has('patch-appends-tags') && input.tags) input.tags = [...new Set([...row.tags, ...input.tags])];
        return one(Object.assign(row, input));
      },
      DELETE({ account, id }) {
        load('itm', id, has('item-delete-across-accounts') ? null : account);
        db.itm.delete(id);
        for (const row of all('mov', null)) if (row.item_id === id) db.mov.delete(row.id);
        return { status: 204 };
      },
    },
    '/v1/items/*/movements': {
      GET({ account, id, query }) {
        load('itm', id, account);
        const kind = option(query, 'kind', KIND);
        const rows = all('mov', account).filter((row) => row.item_id === id || has('movements-of-all-items'));
        return page(
          query,
          rows.filter((row) => !kind || row.kind === kind),
        );
      },
      POST({ account, id, json }) {
        const item = load('itm', id, account);
        const input = check(json(), MOVEMENT, 'kind', 'quantity');
        const left = item.on_hand + (input.kind === 'receipt' ? input.quantity : -input.quantity);
        if (left < 0 && !has('stock-goes-negative')) refuse(409, 'Not enough stock.');
        item.on_hand = left;
        return one(insert('mov', account, { item_id: id, note: null, ...input }), has('create-gives-200') ? 200 : 201);
      },
    },
    '/v1/movements/*': {
      GET: ({ account, id }) => one(load('mov', id, account)),
    },
  };

  return listen((req, bytes) => {
    const [path, ...search] = req.url.split('?');
    const key = path.replace(/^(\/v1\/[^/]+\/)[^/]+/, '$1*');
    if (!Object.hasOwn(routes, key)) return problem(404, 'Unknown path.');
    const handler = routes[key][req.method];
    if (!handler) return problem(405, 'Unsupported method.', { allow: Object.keys(routes[key]).join(', ') });
    const sent = req.headers['x-api-key'];
    const account = ACCOUNTS.find((a) => a.credential === sent)?.name;
    const open = has('movement-needs-no-key') && key === '/v1/movements/*' && !sent;
    if (!account && !open) return problem(401, 'Send a valid X-API-Key.', { 'www-authenticate': 'ApiKey' });
    try {
      const query = new URLSearchParams(search.join('?'));
      return handler({ account, id: path.split('/')[3], query, json: () => parseJson(req, bytes) });
    } catch (error) {
      return error instanceof Refusal ? problem(error.status, error.message) : problem(500, 'Internal error.');
    }
  });
}
