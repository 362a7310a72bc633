/** `npm run build`, and with `--watch` again at each change. */
import { build, watch } from './bundling/bundles';
import { runScript } from './project';

runScript(process.argv.includes('--watch') ? watch : build);
