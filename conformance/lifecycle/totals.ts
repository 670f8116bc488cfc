import { propertiesOf } from '../../scripts/model/schema-walk.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { succeeded } from '../http/read-reply.js';
import type { Resource } from '../inference/resources.js';
import { recordOf, shapeOf } from '../inference/wrappers.js';
import { fieldsOf } from '../inputs/fields.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { viewsAfter } from './views.js';

const QUANTITY = /^(?:quantity|qty)$/i;
const UNIT_PRICE = /^(?:unit_?)?(?:price|cost)(?:_?cents)?$|^unit_?amount$/i;

/** Where the spec calls a total the sum of a record's lines, each a quantity at a price, it must be that. */
export async function checkTotals(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation, session, context } = probe;
  const shapes = Object.entries(resource.fields).map(([name, schema]) => ({ name, shape: shapeOf(api, schema) }));
  const total = shapes.find(
    ({ name, shape: { description = '' } }) =>
      /total/i.test(name) &&
      /\bsum\b|times|×/i.test(description) &&
      !/tax|discount|shipping|fee|less|minus|plus|weight/i.test(description),
  );
  const columns = ({ shape }: (typeof shapes)[number]): string[] =>
    propertiesOf(shapeOf(api, shape.items)).map(([name]) => name);
  const lines = shapes.find((each) =>
    [QUANTITY, UNIT_PRICE].every((column) => columns(each).some((name) => column.test(name))),
  );
  if (!total || !lines || !fieldsOf(api, operation).some(({ keys }) => keys[0] === lines.name)) return;
  const [quantity = '', price = ''] = [QUANTITY, UNIT_PRICE].map((column) =>
    columns(lines).find((name) => column.test(name)),
  );

  await probe.check('lifecycle', `gives a ${total.name} that is the sum of its ${lines.name}`, async () => {
    probe.requireBaseline();
    const draft = await probe.draft();
    context.inputs.moveOn();
    const given = [draft, await probe.draft()]
      .map(({ body }) => valueAt(body, `/${lines.name}/0`))
      .filter(isJsonObject);
    const body = setValueAt(
      draft.body,
      `/${lines.name}`,
      given.map((line, index) => ({ ...line, [quantity]: index + 2 })),
    );
    const exchange = await session.send({ ...draft, body });
    if (!succeeded(exchange)) throw new Skip('a record with two lines was refused');
    for (const view of (await viewsAfter(context, resource, exchange)).filter(succeeded)) {
      const rows = [valueAt(recordOf(view), `/${lines.name}`) ?? []].flat();
      const due = rows.reduce(
        (sum: number, row) =>
          sum + Number(String(valueAt(row, `/${quantity}`))) * Number(String(valueAt(row, `/${price}`))),
        0,
      );
      const stated = Number(String(valueAt(recordOf(view), `/${total.name}`)));
      if (Math.abs(stated - due) > 0.005)
        throw new Mismatch(`/${total.name} to be ${Number(due.toFixed(6))}`, view, String(stated));
    }
  });
}
