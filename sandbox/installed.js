// What `paycontracts/sandbox` is to Node, which does not run the TypeScript of an installed package by itself.
import { tsImport } from 'tsx/esm/api';

/** @type {typeof import('./index.js')} */
const sandbox = await tsImport('./index.ts', { parentURL: import.meta.url, tsconfig: false });

export const { ControlError, createSandbox, hasSandbox, sandboxNames } = sandbox;
