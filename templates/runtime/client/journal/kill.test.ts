import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { describeWithRedis } from '../../server/testing/redis.js';

const body = { referenceId: 'payout-1', paymentType: 'WITHDRAWAL', amount: 25, currency: 'EUR' };

describeWithRedis('a worker that is killed during a withdrawal', (redis) => {
  test('is followed by workers that never send it again, and find it once it is listed', async () => {
    const state = { payments: [], isListed: false, worker: undefined };
    const provider = createServer((request, response) => {
      if (request.method === 'POST') {
        state.payments.push({ ...body, id: 'pay-1', created: new Date().toISOString().slice(0, 23) });
        state.worker.kill('SIGKILL');
        return;
      }
      const result = state.isListed ? state.payments : [];
      response.setHeader('content-type', 'application/json');
      response.end(JSON.stringify({ timestamp: new Date(), status: 200, hasMore: false, result }));
    });
    await once(provider.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void provider.close());

    const baseUrl = `http://127.0.0.1:${provider.address().port}`;
    const runJob = async () => {
      const settings = JSON.stringify({ redisUrl: redis.url, prefix: redis.prefix, baseUrl, body });
      state.worker = fork(new URL('../testing/worker.ts', import.meta.url), [settings], {
        execArgv: ['--import', 'tsx'],
      });
      const [told, signal] = await Promise.race([once(state.worker, 'message'), once(state.worker, 'close')]);
      return told ?? signal;
    };
    expect([await runJob(), await runJob()]).toEqual(['SIGKILL', 'OutcomeUnknownError']);
    state.isListed = true;
    expect([await runJob(), state.payments.length]).toEqual(['pay-1', 1]);
  });
});
