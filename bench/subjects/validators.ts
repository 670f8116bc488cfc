/** Samples the nanoseconds of validating one bbpay payment. The arguments are a validator's name and bbpay's bundle. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Decimal } from '@paycontracts/apis/bbpay';
import { Payment } from '@paycontracts/apis/bbpay/validators';
import { Ajv2020 } from 'ajv/dist/2020.js';
import ajvFormats from 'ajv-formats';
import { z } from 'zod';
import { serveSamples } from './serve-samples.js';

const PAYMENTS = 1000;
const SAMPLE_MS = 100;

const [name, bundlePath = ''] = process.argv.slice(2);
const bundle = readFileSync(bundlePath, 'utf8');
const example = JSON.parse(bundle).components.examples.CompletedPayment.value.result;

/** The peers divide in binary, and would refuse right amounts. So they are spared `multipleOf`, and we are not. */
function schemaForPeers(): Record<string, unknown> {
  const { schemas } = JSON.parse(bundle.replaceAll('#/components/schemas/', '#/$defs/')).components;
  delete schemas.Amount.multipleOf;
  return { ...schemas.Payment, $defs: schemas };
}

interface Subject {
  isValid(value: unknown): boolean;
  /** Turns an amount with two decimal places into the one to validate. */
  amountOf?(text: string): unknown;
}

const ours = (): Subject => ({ isValid: (value) => !Payment.validate(value).issues });

const VALIDATORS = {
  ours,
  oursOnLongAmounts: (): Subject => ({
    ...ours(),
    amountOf: (text) => new Decimal(`${text}1234567890123457`),
  }),
  Ajv(): Subject {
    const ajv = ajvFormats.default(new Ajv2020({ strict: false, formats: { decimal: true } }));
    return { isValid: ajv.compile(schemaForPeers()) };
  },
  Zod(): Subject {
    const schema = z.fromJSONSchema(schemaForPeers());
    return { isValid: (value) => schema.safeParse(value).success };
  },
};

export type ValidatorName = keyof typeof VALIDATORS;

const { isValid, amountOf = Number } = VALIDATORS[name as ValidatorName]();
const payments = Array.from({ length: PAYMENTS }, (_, index) => {
  const payment = JSON.parse(JSON.stringify({ ...example, referenceId: `order-${index}` }));
  payment.amount = amountOf(((1 + index * 997) / 100).toFixed(2));
  return payment;
});

function nanosecondsEach(): number {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < SAMPLE_MS; count += PAYMENTS) {
    for (const payment of payments) if (!isValid(payment)) throw new Error(`${name} refused a right payment`);
  }
  return ((performance.now() - start) * 1e6) / count;
}

for (const fault of [{ amount: amountOf('-1.00') }, { state: 7 }, { customer: { email: 7 } }]) {
  assert(!isValid({ ...example, ...fault }), `${name} accepted ${JSON.stringify(fault)}`);
}
assert(Payment.validate({ ...example, amount: new Decimal('1.0000000000000000001') }).issues);
await serveSamples(nanosecondsEach);
