/** The GitHub Actions workflow that `init --github` writes. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUpFrom } from '../../pipeline/project/locate.js';
import { REDOCLY } from '../../site/redoc.js';
import { findTool, MissingTool, pinned } from '../../support/optional-tools.js';
import { pathFrom, yamlText } from './config-text.js';

interface PackageManager {
  lockfile: string;
  install: string;
  add: string;
  run: string;
}

const NPM = { lockfile: 'package-lock.json', install: 'npm ci', add: 'npm install --no-save', run: 'npx --no' };
const MANAGERS: PackageManager[] = [
  {
    lockfile: 'pnpm-lock.yaml',
    install: 'corepack enable && pnpm install --frozen-lockfile',
    add: 'pnpm add --save-dev --ignore-workspace-root-check',
    run: 'pnpm exec',
  },
  {
    lockfile: 'yarn.lock',
    install: 'corepack enable && yarn install --frozen-lockfile',
    add: 'yarn add --dev',
    run: 'yarn run',
  },
  NPM,
];

/** GitHub reads workflows at the top of the repository only, so a project in a subfolder puts its own there. */
export function workflowFor(root: string): { file: string; text: string } {
  const above = foldersUpFrom(root);
  const folders = existsSync(join(above.at(-1) as string, '.git')) ? above : [root];
  const top = folders.at(-1) as string;
  const folder = pathFrom(top, root);
  const name = folder === '.' ? 'paycontracts' : `paycontracts-${folder.replace(/[^\p{L}\p{N}]+/gu, '-')}`;
  const [{ at, install, add, run } = { ...NPM, at: root, install: 'npm install' }] = folders.flatMap((each) =>
    MANAGERS.filter(({ lockfile }) => existsSync(join(each, lockfile))).map((manager) => ({ ...manager, at: each })),
  );
  const addRedocly = isInstalled(root) ? '' : `${add} ${pinned(REDOCLY)} && `;
  const text = `name: ${yamlText(name)}

on:
  pull_request:
  push:
    branches: [main, master]

permissions:
  contents: read

defaults:
  run:
    shell: bash
    working-directory: ${yamlText(folder)}

jobs:
  contracts:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install
        run: ${install}
        working-directory: ${yamlText(pathFrom(top, at))}
      - name: Lint the specs
        run: ${run} paycontracts lint
      - name: Check that the generated code is up to date
        if: \${{ !cancelled() }}
        run: ${run} paycontracts check
      - name: Fail on a change that breaks callers
        if: \${{ !cancelled() && github.event_name == 'pull_request' }}
        env:
          BASE: \${{ github.event.pull_request.base.sha }}
        run: ${run} paycontracts diff "$BASE" --format markdown | tee -a "$GITHUB_STEP_SUMMARY"
      - name: Build the site
        run: ${addRedocly}${run} paycontracts docs
      - uses: actions/upload-artifact@v4
        with:
          name: site
          path: ${yamlText(pathFrom(top, join(root, 'site')))}
`;
  return { file: join(top, '.github', 'workflows', `${name}.yml`), text };
}

function isInstalled(root: string): boolean {
  try {
    return Boolean(findTool(REDOCLY, [root]));
  } catch (error) {
    if (error instanceof MissingTool) return false;
    throw error;
  }
}
