// What `paycontracts/sandbox` is once it is compiled.
import { refuseStaleBuild } from './build-stamp.js';

export * from '../sandbox/index.js';

refuseStaleBuild();
