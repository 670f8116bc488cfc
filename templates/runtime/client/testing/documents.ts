import { generateFixture } from '../../../../testing/fixture.js';
import { stubFetch } from './replies.js';

export const ANY_JSON = { 200: { description: 'Done', content: { 'application/json': { schema: {} } } } };

/** Generates a file, or a document with these members, and gives a function that makes stubbed clients for it. */
export async function stubbedFixture(pathOrMembers) {
  const head = { openapi: '3.1.0', info: { title: 'Test', version: '1' }, servers: [{ url: 'http://127.0.0.1:4010' }] };
  const fixture = await generateFixture(
    typeof pathOrMembers === 'string' ? pathOrMembers : { ...head, ...pathOrMembers },
  );
  const { createClient } = await fixture.load();
  const connect = (answers, options = {}) => {
    const { fetch, sent } = stubFetch(answers);
    return { client: createClient({ fetch, retryDelayMs: 0, ...options }), sent };
  };
  return Object.assign(connect, fixture);
}
