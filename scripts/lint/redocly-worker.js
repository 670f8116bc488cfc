// Runs the rules of specs/redocly.yaml on each bundle that redocly-thread.ts posts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SPECS } from '../support/project.js';
import { serveJobs } from '../support/serve-jobs.js';
import { findFlaws, redocly } from './redocly.js';

const configPath = join(SPECS, 'redocly.yaml');
const config = await redocly.createConfig(readFileSync(configPath, 'utf8'), { configPath });

serveJobs(async (/** @type {{ json?: string }} */ { json }) => json && findFlaws(json, config));
