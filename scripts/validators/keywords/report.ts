import { _, type Code, type CodeKeywordDefinition, type KeywordCxt, Name } from 'ajv/dist/2020.js';
import { count } from '../../support/messages.js';
import type { CodeWriter } from '../code-writer.js';
import { describeNot } from './wording.js';

/** Ajv's code counts errors in this variable and only ever compares or restores it, so it can hold our list. */
export const FAULTS = new Name('errors');

export type Keyword = CodeKeywordDefinition & { keyword: string };

export type KeywordCode = Keyword['code'];

export const writerOf = (cxt: KeywordCxt): CodeWriter => cxt.gen as CodeWriter;

export interface Report {
  message: string;
  /** The keyword being compiled, by default. */
  keyword?: string;
  /** The member that is missing or unwanted. */
  property?: Code | string | number;
}

export function report(cxt: KeywordCxt, { message, keyword = cxt.keyword, property }: Report): void {
  const last = property === undefined ? _`${message}` : _`${message}, ${property}`;
  cxt.gen.assign(FAULTS, _`${writerOf(cxt).helper('fail')}(${FAULTS}, ${cxt.it.errorPath}, ${keyword}, ${last})`);
}

export function reportIf(cxt: KeywordCxt, condition: Code, fault: Report): void {
  cxt.gen.if(condition, () => report(cxt, fault));
}

type Describe = (cxt: KeywordCxt) => Report;

const describeContains: Describe = ({ parentSchema: { minContains = 1, maxContains } }) => ({
  message:
    maxContains === undefined
      ? `must contain at least ${count(minContains, 'matching item')}`
      : `must contain from ${minContains} to ${count(maxContains, 'matching item')}`,
});

/** What each keyword that Ajv compiles says when it fails. */
const STOCK_REPORTS: Record<string, Describe> = {
  contains: describeContains,
  dependentRequired: ({ params }) => ({
    message: `is required when ${JSON.stringify(params.property)} is present`,
    property: params.missingProperty as Code,
  }),
  maxItems: ({ schema }) => ({ message: `must have at most ${count(schema, 'item')}` }),
  minItems: ({ schema }) => ({ message: `must have at least ${count(schema, 'item')}` }),
  not: ({ schema }) => ({ message: describeNot(schema) }),
  pattern: ({ schema }) => ({ message: `must match the pattern ${schema}` }),
  required: ({ params }) => ({ message: 'is required', property: params.missingProperty as Code }),
};

export const REPORTING_KEYWORDS = Object.keys(STOCK_REPORTS);

/** Makes one of Ajv's keywords write to our list. Its own error objects take five times the code. */
export function withOurReports(code: KeywordCode): KeywordCode {
  return (cxt, ruleType) => {
    cxt.reset = () => {
      cxt.gen.assign(FAULTS, cxt.errsCount as Name);
    };
    cxt.error = () => {
      // Why each item is not the wanted one is no fault of that item.
      if (cxt.keyword === 'contains') cxt.reset();
      report(cxt, (STOCK_REPORTS[cxt.keyword] as Describe)(cxt));
    };
    code(cxt, ruleType);
  };
}
