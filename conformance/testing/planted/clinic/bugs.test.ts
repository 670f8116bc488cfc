import { expect, test } from 'vitest';
import { ACCOUNTS, BUGS, start } from './server.js';

// The first account starts with owners 1-2, pets 3-4 and appointments 5-6; the second has 7-12.
const pet = { ownerId: 1, name: 'Moss', species: 'cat' };
const visit = { petId: 3, startsAt: '2030-01-01T10:00:00Z', minutes: 20 };
const CASES = {
  'pet-read-across-accounts': ['GET /pets/9'],
  'cancel-across-accounts': ['POST /appointments/11/cancel'],
  'any-token-lists-owners': [['GET /owners', undefined, 'wrong']],
  'pin-in-owner-list': ['GET /owners'],
  'status-mass-assignment': [['POST /appointments', { ...visit, status: 'cancelled' }]],
  'offset-as-page': ['GET /appointments?limit=2&offset=1'],
  'limit-one-extra': ['GET /owners?limit=1'],
  'species-filter-ignored': ['GET /owners/1/pets?species=cat'],
  'filter-after-paging': ['GET /appointments?limit=1&status=cancelled'],
  'patch-null-ignored': [['PATCH /owners/1', { phone: null }]],
  'patch-resets-reminders': [['PATCH /owners/2', { name: 'Renamed' }]],
  'put-not-saved': [['PUT /pets/3', pet], 'GET /pets/3'],
  'deleted-owner-listed': ['DELETE /owners/2', 'GET /owners'],
  'appointments-orphaned': ['DELETE /pets/3', 'GET /appointments/5'],
  'unknown-pet-booked': [['POST /appointments', { ...visit, petId: 999 }]],
  'cancel-twice': ['POST /appointments/6/cancel'],
  'name-length-in-bytes': [['POST /pets', { ...pet, name: 'é'.repeat(30) }]],
  'minutes-maximum-excluded': [['POST /appointments', { ...visit, minutes: 120 }]],
  'impossible-date-accepted': [['POST /pets', { ...pet, birthDate: '2021-02-30' }]],
  'weight-as-string': ['GET /pets/3'],
  'malformed-json-crash': [['POST /owners', '{']],
  'missing-appointment-crash': ['GET /appointments/999'],
  'location-wrong-path': [['POST /pets', pet]],
  'notes-truncated': [['POST /appointments', { ...visit, notes: 'n'.repeat(300) }]],
};

async function run(bug, steps) {
  const server = await start(bug);
  const seen = [];
  try {
    for (const step of steps) {
      const [line, body, credential = ACCOUNTS[0].credential] = typeof step === 'string' ? [step] : step;
      const [method, path] = line.split(' ');
      const res = await fetch(`${server.url}${path}`, {
        method,
        headers: { authorization: `Bearer ${credential}`, 'content-type': 'application/json' },
        body: typeof body === 'object' ? JSON.stringify(body) : body,
      });
      // Creation times differ from run to run.
      const text = (await res.text()).replace(/"createdAt":"[^"]+Z"/g, '');
      seen.push({ status: res.status, text, header: res.headers.get('location') });
    }
  } finally {
    await server.close();
  }
  return seen;
}

test('every bug has a case', () => {
  expect(Object.keys(CASES)).toEqual(Object.keys(BUGS));
  expect(Object.keys(BUGS)).toHaveLength(24);
});

test.each(Object.entries(CASES))('%s', async (bug, steps) => {
  const clean = await run(undefined, steps);
  expect(clean.every((reply) => reply.status < 500)).toBe(true);
  expect(await run(undefined, steps)).toEqual(clean);
  expect(await run(bug, steps)).not.toEqual(clean);
});
