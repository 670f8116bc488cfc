import type { Api } from '../model/types.js';

/** Tells of a fault at a pointer into the bundle. */
export type Report = (pointer: string, message: string) => void;

export type Rule = (api: Api, report: Report) => void;

/** Rules by the name that messages and the manual give them. */
export type Rules = Record<string, Rule>;
