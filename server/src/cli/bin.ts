#!/usr/bin/env node
/** The file that is run. It is kept this small since Node caches the compiled code only of what is loaded after it. */
import module from 'node:module';

// Compiling the program is a fifth of a short command's time. Node has the cache from version 22.1 on.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

void import('./main');
