import { STATUS_CODES } from 'node:http';
import { listen, parseJson, Refusal, refuse } from '../http.js';
import { BUGS } from './bugs.js';
import { date, dateShape, dateTime, digits, integer, matches, oneOf, orNull, param, pick, text } from './rules.js';

export { BUGS };
export const ACCOUNTS = [
  { name: 'north', credential: 'fake-token-north' },
  { name: 'south', credential: 'fake-token-south' },
];

const anId = integer(1, 2147483647);
const species = oneOf('dog', 'cat', 'rabbit', 'bird');
const status = oneOf('booked', 'cancelled');
const OWNER = { phone: null, reminders: true };
const PET = { birthDate: null, weightKg: null };
const APPOINTMENT = { notes: null, status: 'booked' };
const show = ({ account, portalPin, ...rest }) => rest;
const ok = (body) => ({ status: 200, body });
const failure = (code, message, headers = {}) => ({
  status: code,
  headers,
  body: { code: STATUS_CODES[code].toLowerCase().replaceAll(' ', '_'), message },
});

export async function start(bug = '') {
  if (bug && !Object.hasOwn(BUGS, bug)) throw new Error(`Unknown bug: ${bug}`);
  const on = (name) => bug === name;
  const [owners, pets, appointments] = [new Map(), new Map(), new Map()];
  const ghosts = [];
  let lastId = 0;
  const add = (table, account, fields) => {
    const row = { id: ++lastId, ...fields, createdAt: new Date().toISOString(), account };
    table.set(row.id, row);
    return row;
  };
  for (const { name } of ACCOUNTS) {
    const ownerId = add(owners, name, { ...OWNER, name: 'Sample Farm', phone: '5550100', portalPin: '0000' }).id;
    add(owners, name, { ...OWNER, name: 'Sample Shelter', reminders: false });
    const petId = add(pets, name, { ...PET, ownerId, name: 'Biscuit', species: 'dog', weightKg: 12.5 }).id;
    add(pets, name, { ...PET, ownerId, name: 'Pebble', species: 'cat' });
    const visit = { ...APPOINTMENT, petId, startsAt: '2030-03-04T09:00:00Z', minutes: 30 };
    add(appointments, name, visit);
    add(appointments, name, { ...visit, status: 'cancelled' });
  }

  const mine = (table, c) => [...table.values()].filter((row) => row.account === c.account);
  const find = (table, c, anyAccount = false) => {
    const row = table.get(c.id);
    return row && (anyAccount || row.account === c.account) ? row : refuse(404, 'No such record.');
  };
  const refer = (table, c, id) => table.get(id)?.account === c.account || refuse(422, `Record ${id} does not exist.`);
  const created = (path, row) => ({ status: 201, body: show(row), headers: { location: `${path}/${row.id}` } });
  const paging = (c) => ({
    limit: param(c.query, 'limit', integer(1, 100), digits) ?? 20,
    offset: param(c.query, 'offset', integer(0, 1000000), digits) ?? 0,
  });
  const ownerRules = {
    name: text(1, 60),
    phone: orNull(matches(/^[0-9]{7,15}$/)),
    reminders: oneOf(true, false),
    portalPin: text(4, 12),
  };
  const petRules = {
    ownerId: anId,
    name: (v) => text(1, 40)(v) && !(on('name-length-in-bytes') && Buffer.byteLength(v) > 40),
    species,
    birthDate: orNull(on('impossible-date-accepted') ? dateShape : date),
    weightKg: orNull((v) => typeof v === 'number' && v >= 0 && v <= 150),
  };
  const appointmentRules = {
    petId: anId,
    startsAt: dateTime,
    minutes: integer(10, on('minutes-maximum-excluded') ? 119 : 120),
    notes: orNull(text(0, 500)),
    ...(on('status-mass-assignment') && { status }),
  };
  const petFields = (c) => {
    const fields = { ...PET, ...pick(c.json(), petRules, ['ownerId', 'name', 'species']) };
    refer(owners, c, fields.ownerId);
    return fields;
  };

  const routes = {
    '/owners': {
      GET(c) {
        const { limit, offset } = paging(c);
        const name = param(c.query, 'name', text(0, 60));
        const rows = [...mine(owners, c), ...mine(ghosts, c)]
          .filter((row) => name === undefined || row.name === name)
          .sort((a, b) => a.id - b.id)
          .slice(offset, offset + limit + (on('limit-one-extra') ? 1 : 0));
        return ok(rows.map(on('pin-in-owner-list') ? ({ account, ...rest }) => rest : show));
      },
      POST: (c) => created('/owners', add(owners, c.account, { ...OWNER, ...pick(c.json(), ownerRules, ['name']) })),
    },
    '/owners/:id': {
      GET: (c) => ok(show(find(owners, c))),
      PATCH(c) {
        const row = find(owners, c);
        const fields = pick(c.json(), ownerRules, []);
        if (on('patch-null-ignored')) fields.phone ??= row.phone;
        if (on('patch-resets-reminders')) fields.reminders ??= true;
        return ok(show(Object.assign(row, fields)));
      },
      DELETE(c) {
        const row = find(owners, c);
        if (mine(pets, c).some((pet) => pet.ownerId === row.id)) refuse(409, 'The owner still has pets.');
        owners.delete(row.id);
        if (on('deleted-owner-listed')) ghosts.push(row);
        return { status: 204 };
      },
    },
    '/owners/:id/pets': {
      GET(c) {
        const { id } = find(owners, c);
        const { limit, offset } = paging(c);
        const wanted = param(c.query, 'species', species);
        const keep = (pet) => pet.ownerId === id && (!wanted || on('species-filter-ignored') || pet.species === wanted);
        return ok(
          mine(pets, c)
            .filter(keep)
            .slice(offset, offset + limit)
            .map(show),
        );
      },
    },
    '/pets': {
      POST: (c) => created(on('location-wrong-path') ? '/pet' : '/pets', add(pets, c.account, petFields(c))),
    },
    '/pets/:id': {
      GET(c) {
        const pet = show(find(pets, c, on('pet-read-across-accounts')));
        if (on('weight-as-string') && pet.weightKg !== null) pet.weightKg = pet.weightKg.toFixed(2);
        return ok(pet);
      },
      PUT(c) {
        const row = { ...find(pets, c), ...petFields(c) };
        if (!on('put-not-saved')) pets.set(row.id, row);
        return ok(show(row));
      },
      DELETE(c) {
        pets.delete(find(pets, c).id);
        if (!on('appointments-orphaned')) {
          for (const row of mine(appointments, c)) if (row.petId === c.id) appointments.delete(row.id);
        }
        return { status: 204 };
      },
    },
    '/appointments': {
      GET(c) {
        const { limit, offset } = paging(c);
        const wanted = param(c.query, 'status', status);
        const petId = param(c.query, 'petId', anId, digits);
        const keep = (row) => (!wanted || row.status === wanted) && (!petId || row.petId === petId);
        const from = on('offset-as-page') ? offset * limit : offset;
        const rows = mine(appointments, c).map(show);
        if (on('filter-after-paging')) return ok(rows.slice(from, from + limit).filter(keep));
        return ok(rows.filter(keep).slice(from, from + limit));
      },
      POST(c) {
        const fields = { ...APPOINTMENT, ...pick(c.json(), appointmentRules, ['petId', 'startsAt', 'minutes']) };
        if (!on('unknown-pet-booked')) refer(pets, c, fields.petId);
        if (on('notes-truncated') && fields.notes) fields.notes = [...fields.notes].slice(0, 255).join('');
        return created('/appointments', add(appointments, c.account, fields));
      },
    },
    '/appointments/:id': {
      GET(c) {
        if (on('missing-appointment-crash') && !appointments.has(c.id)) refuse(500, 'Something went wrong.');
        return ok(show(find(appointments, c)));
      },
    },
    '/appointments/:id/cancel': {
      POST(c) {
        const row = find(appointments, c, on('cancel-across-accounts'));
        if (row.status === 'cancelled' && !on('cancel-twice')) refuse(409, 'Already cancelled.');
        row.status = 'cancelled';
        return ok(show(row));
      },
    },
  };

  return listen((req, bytes) => {
    const [path, ...search] = req.url.split('?');
    const key = path.replace(/^(\/[^/]+\/)[^/]+/, '$1:id');
    if (!Object.hasOwn(routes, key)) return failure(404, 'No such path.');
    const route = routes[key];
    if (!route[req.method]) return failure(405, 'Method not allowed.', { allow: Object.keys(route).join(', ') });
    const token = /^Bearer +(\S+)$/i.exec(req.headers.authorization ?? '')?.[1];
    let account = ACCOUNTS.find((a) => a.credential === token)?.name;
    if (on('any-token-lists-owners') && token && route[req.method] === routes['/owners'].GET) account ??= 'north';
    if (!account) return failure(401, 'Send a valid bearer token.', { 'www-authenticate': 'Bearer' });
    const json = () => {
      try {
        return parseJson(req, bytes);
      } catch (error) {
        if (on('malformed-json-crash') && error.status === 400) refuse(500, 'Something went wrong.');
        throw error;
      }
    };
    try {
      const query = new URLSearchParams(search.join('?'));
      return route[req.method]({ account, id: digits(path.split('/')[2] ?? ''), query, json });
    } catch (error) {
      return error instanceof Refusal ? failure(error.status, error.message) : failure(500, 'Something went wrong.');
    }
  });
}
