import { describe, expect, it } from 'vitest';
import { parseJson } from '../../templates/runtime/values/json.js';
import { casePath, generateFixture } from '../../testing/fixture.js';

const JSON_TYPE = 'application/json';

const validatorsOf = async (name) => (await generateFixture(casePath(name))).load('validators');
const brief = (issues) => issues?.map(({ path, keyword }) => `${path.join('.')} ${keyword}`.trim());
const faults = (validator, text) => brief(validator.validate(parseJson(text)).issues);

describe('generated validators for the shared cases', () => {
  it('discriminator-allof: the tag chooses the branch', async () => {
    const { Tender } = await validatorsOf('discriminator-allof');
    expect(faults(Tender, '{"via":"debit","cents":500,"tail":"4821"}')).toBeUndefined();
    expect(faults(Tender, '{"via":"credit","cents":500,"tail":"4821"}')).toBeUndefined();
    expect(faults(Tender, '{"via":"giro","cents":500,"slip":"G-9"}')).toBeUndefined();
    expect(faults(Tender, '{"via":"PlasticTender","cents":500,"tail":"4821"}')).toEqual(['via enum']);
    expect(faults(Tender, '{"via":"giro","cents":500,"tail":"4821"}')).toEqual(['slip required']);
    expect(faults(Tender, '{"via":"debit","tail":"4821"}')).toEqual(['cents required']);
  });

  it('empty-and-non-json-bodies: each status and media type has its own check', async () => {
    const { responses } = (await validatorsOf('empty-and-non-json-bodies')).operationChecks.releaseHold;
    expect(responses[204]).toEqual({});
    expect(responses[409]['application/problem+json']({ title: 'Spent' })).toBeUndefined();
    expect(brief(responses[409]['application/problem+json']({}))).toEqual(['title required']);
    expect(responses[429]['text/plain']('slow down')).toBeUndefined();
  });

  it('int64-precision: bounds hold to the last digit', async () => {
    const { Line, operationChecks } = await validatorsOf('int64-precision');
    const line = (lineNo, minorUnits = '-250') => faults(Line, `{"lineNo":${lineNo},"minorUnits":${minorUnits}}`);
    for (const lineNo of ['9007199254740991', '9007199254740993', '9223372036854775807']) {
      expect(line(lineNo)).toBeUndefined();
    }
    expect(line('9223372036854775808')).toContain('lineNo maximum');
    expect(line('1.5')).toContain('lineNo type');
    expect(line('1', '-9223372036854775808')).toBeUndefined();
    expect(line('1', '-9223372036854775809')).toEqual(['minorUnits format']);
    expect(operationChecks.readLine.path({ lineNo: 9007199254740993n })).toBeUndefined();
  });

  it('multiple-of-decimal: steps are decimal', async () => {
    const { Tip } = await validatorsOf('multiple-of-decimal');
    const tip = (amount, feeRate = '0') => faults(Tip, `{"amount":${amount},"feeRate":${feeRate}}`);
    for (const amount of ['0.07', '0.29', '1.15', '4.35', '100', '1234567.89', '99999999.99']) {
      expect(tip(amount)).toBeUndefined();
    }
    for (const amount of ['0.075', '1.001', '10.0000001']) expect(tip(amount)).toEqual(['amount multipleOf']);
    expect(tip('0')).toEqual(['amount minimum']);
    expect(tip('"4.35"')).toEqual(['amount type']);
    expect([tip('1', '0.0003'), tip('1', '0.0175')]).toEqual([undefined, undefined]);
    expect(tip('1', '0.00035')).toEqual(['feeRate multipleOf']);
  });

  it('name-collisions: schemas with like names stay apart', async () => {
    const validators = await validatorsOf('name-collisions');
    expect(faults(validators.till_total, '{"cents":5}')).toBeUndefined();
    expect(faults(validators.till_total, '{"display":"0.05"}')).toEqual(['cents required']);
    expect(faults(validators.TillTotal, '{"cents":5}')).toEqual(['display required']);
    expect(faults(validators.Error, '{"why":"busy","check":"maybe"}')).toEqual(['check enum']);
    expect(Object.keys(validators.operationChecks).sort()).toEqual(['delete', 'readTill', 'read_till']);
  });

  it('nullable-type-arrays: null, absent and "null" differ', async () => {
    const { Dispute } = await validatorsOf('nullable-type-arrays');
    expect(faults(Dispute, '{"outcome":null,"stage":"open"}')).toBeUndefined();
    expect(faults(Dispute, '{"outcome":"won","stage":"shut","caseRef":17,"legacy":null}')).toBeUndefined();
    expect(Dispute.validate({ outcome: 'lost', stage: 'shut', caseRef: '17' }).value.caseRef).toBe('17');
    expect(faults(Dispute, '{"stage":"open"}')).toEqual(['outcome required']);
    expect(faults(Dispute, '{"outcome":"null","stage":"open"}')).toEqual(['outcome enum']);
    expect(faults(Dispute, '{"outcome":null,"stage":null}')).toEqual(['stage enum']);
    expect(faults(Dispute, '{"outcome":null,"stage":"open","caseRef":null}')).toEqual(['caseRef type']);
  });

  it('path-param-encoding: an empty segment is refused', async () => {
    const { path } = (await validatorsOf('path-param-encoding')).operationChecks.readBillState;
    expect(path({ billRef: 'B/2031/07' })).toBeUndefined();
    expect(brief(path({ billRef: '' }))).toEqual(['billRef minLength']);
  });

  it('query-names: dots and brackets are part of a name', async () => {
    const { query } = (await validatorsOf('query-names')).operationChecks.searchTakings;
    const from = { 'booked.from': '2031-03-01' };
    expect(query({ ...from, 'slice[size]': 25, total: { min: 100, max: 900 } })).toBeUndefined();
    expect(query({ ...from, 'slice[size]': 0 })).toMatchObject([{ path: ['slice[size]'], keyword: 'minimum' }]);
    expect(query({ ...from, total: { min: 'lots' } })).toMatchObject([{ path: ['total', 'min'], keyword: 'type' }]);
    expect(query({ booked: { from: '2031-03-01' } })).toMatchObject([{ path: ['booked.from'], keyword: 'required' }]);
  });

  it('read-write-only: required binds one direction', async () => {
    const { PayeeBatch, PayeeBatchInput, operationChecks } = await validatorsOf('read-write-only');
    const { body, responses } = operationChecks.enrolPayees;
    const batch = (fields) => ({ payees: [{ label: 'Mill', ...fields }] });
    for (const request of [body[JSON_TYPE], (value) => PayeeBatchInput.validate(value).issues]) {
      expect(request(batch({ accountNo: '00112233' }))).toBeUndefined();
      expect(request(batch())).toEqual([
        { path: ['payees', 0, 'accountNo'], keyword: 'required', message: 'is required' },
      ]);
    }
    for (const response of [responses[201][JSON_TYPE], (value) => PayeeBatch.validate(value).issues]) {
      expect(response(batch({ payeeId: 'py_1' }))).toBeUndefined();
      expect(brief(response(batch()))).toEqual(['payees.0.payeeId required']);
    }
  });

  it('security-alternatives: a document with no named schemas still has checks', async () => {
    const { readFloat } = (await validatorsOf('security-alternatives')).operationChecks;
    expect(readFloat.responses[200][JSON_TYPE](1200)).toBeUndefined();
    expect(brief(readFloat.responses[200][JSON_TYPE]('1200'))).toEqual(['type']);
  });

  it('webhooks-only: a webhook has a validator, and a check of its headers', async () => {
    const fixture = await generateFixture(casePath('webhooks-only'));
    const { operationChecks, ...validators } = await fixture.load('validators');
    expect(operationChecks).toEqual({});
    expect(Object.keys(validators)).toHaveLength(2);
    for (const validator of Object.values(validators)) {
      expect(faults(validator, '{"remitId":"rm_7","cents":1200}')).toBeUndefined();
      expect(faults(validator, '{"remitId":"rm_7","cents":"1200"}')).toEqual(['cents type']);
      expect(faults(validator, '{"cents":1200}')).toEqual(['remitId required']);
    }
    const { webhookChecks } = await fixture.load('checks');
    expect(brief(webhookChecks['remit.landed'].headers({}))).toEqual(['Notice-Seal required']);
  });
});
