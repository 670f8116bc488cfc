// What `paycontracts/sandbox` is once it is compiled.
import { refuseStaleBuild } from '../scripts/support/build-stamp.js';

export * from './index.js';

refuseStaleBuild();
