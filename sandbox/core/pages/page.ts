import type { ExactNumber } from '../../../generated/_runtime/values/decimal.js';
import { parseJson } from '../../../generated/_runtime/values/json.js';
import { ControlError } from '../control-input.js';

/** What the buyer entered, by the name of each input. */
export type Answers = ReadonlyMap<string, string>;

/** A page that the provider shows a buyer. All of it is text: none of it is read as HTML. */
export interface PayPage {
  title: string;
  /** By label. An empty one is left out. */
  details: Record<string, string | undefined>;
  inputs?: string[];
  /** By the label of its button. Each gives the shop's URL to go to, or nothing to stay on this page. */
  choices?: Record<string, (answers: Answers) => string | undefined>;
  /** The shop's URL, for a page with nothing left to choose. */
  returnUrl?: string;
}

/**
 * By the path that comes before the id. Each gives the page, the path of another, or `undefined` for an unknown id.
 * It and its choices throw a `Refusal` or a `ControlError` for what the buyer cannot do.
 */
export type PayPages = Record<`/${string}/`, (id: string) => PayPage | string | undefined>;

/** The input of a page on which the buyer names the price. */
export const AMOUNT = 'amount';

export function readAmount(answers: Answers): ExactNumber {
  const text = answers.get(AMOUNT)?.trim() ?? '';
  if (!/^(0|[1-9]\d{0,19})(\.\d{1,18})?$/.test(text)) throw new ControlError('Enter an amount, such as 19.99');
  return parseJson(text) as ExactNumber;
}
