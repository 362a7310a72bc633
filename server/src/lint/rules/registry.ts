/** Every rule, one line each. All other lists of rules are made from this one. */
export { brokenLink } from './broken-link';
export { drift } from './drift';
export { foreign } from './foreign';
export { misfiled } from './misfiled';
export { missing } from './missing';
export { signature } from './signature';
export { stale } from './stale';
export { unfinished } from './unfinished';
export { unreadable } from './unreadable';
