import { expect, test } from 'vitest';
import { checkPlanted } from './runs.js';

test.each(['clinic', 'depot'])('the clean %s is reached in full, and gives no finding', async (name) => {
  const { failure, suite } = await checkPlanted(name, undefined, { budget: 20 });
  expect(failure).toBeUndefined();
  expect(suite.coverage.unreached).toEqual([]);
});

// One for each way of finding a bug. `npm run conform:planted` runs them all.
test.each([
  ['clinic', 'pet-read-across-accounts', 'getPet', 'does not let another account read a record'],
  ['clinic', 'cancel-across-accounts', 'cancelAppointment', 'does not let another account change a record'],
  ['clinic', 'pin-in-owner-list', 'listOwners', 'no reply holds a write-only field'],
  ['clinic', 'status-mass-assignment', 'bookAppointment', 'does not take the read-only status'],
  ['clinic', 'species-filter-ignored', 'listOwnerPets', 'filters by species'],
  ['clinic', 'deleted-owner-listed', 'deleteOwner', 'what it removes is gone'],
  ['clinic', 'appointments-orphaned', 'deletePet', 'leaves nothing of bookAppointment'],
  ['clinic', 'cancel-twice', 'cancelAppointment', 'refuses a record in a state'],
  ['clinic', 'name-length-in-bytes', 'createPet', 'takes and keeps valid values of body name'],
  ['clinic', 'notes-truncated', 'bookAppointment', 'takes and keeps valid values of body notes'],
  ['depot', 'filter-drops-account-scope', 'list_warehouses', "does not list another account's records"],
  ['depot', 'foreign-warehouse-accepted', 'create_item', "does not take another account's warehouse_id"],
  ['depot', 'total-ignores-filter', 'list_items', 'filters by warehouse_id'],
  ['depot', 'movements-of-all-items', 'list_movements', 'lists the records of its own parent alone'],
  ['depot', 'rejected-patch-applied', 'update_item', 'changes nothing when it refuses'],
  ['depot', 'put-keeps-capacity', 'replace_warehouse', 'drops a field that the replacement leaves out'],
  ['depot', 'null-tags-crash', 'create_item', 'survives any value of body tags'],
])('%s with %s fails %s: %s', async (name, bug, operation, check) => {
  const { failure } = await checkPlanted(name, bug, { operations: [operation], checks: [check] });
  expect(failure?.check).toContain(check);
});

test('a patch that puts a default back is caught whatever values the records get', async () => {
  const options = { operations: ['updateOwner'], checks: ['changes what it names and nothing else'] };
  for (let run = 0; run < 30; run++) {
    const { failure } = await checkPlanted('clinic', 'patch-resets-reminders', { ...options, runId: `run ${run}` });
    expect(String(failure?.expected), `run ${run}`).toContain('reminders');
  }
});

test('a stale cache shows in a sequence, which is shrunk to the update that it hides', async () => {
  const options = { operations: ['create_warehouse', 'replace_warehouse'], checks: ['any order of calls'] };
  const { failure } = await checkPlanted('depot', 'stale-warehouse-cache', options);
  expect(failure.before.map((line) => line.split(' ')[2])).toEqual(['PUT']);
});
