/** The Windows end of pool.mts. It is plain JavaScript because nothing has compiled it. */
import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import process from 'node:process';
import { init, runBaseTests, setupEnvironment } from 'vitest/worker';
import { receive, send } from './messages.mjs';

// Every test then works on another drive than the program's, in a path with a space and capital letters.
process.env.TEMP = process.env.TMP = 'C:\\Test Files';
fs.mkdirSync(process.env.TEMP, { recursive: true });

const socket = net.connect({ host: '127.0.0.1', port: Number(process.argv[2]), noDelay: true });
socket.on('close', process.exit.bind(process, 0));
const messages = new EventEmitter();
receive(socket, (message) => messages.emit('message', message));

init({
  post: (message) => send(socket, message),
  on: (listener) => messages.on('message', listener),
  off: (listener) => messages.off('message', listener),
  runTests: (state, traces) => runBaseTests('run', state, traces),
  collectTests: (state, traces) => runBaseTests('collect', state, traces),
  setup: setupEnvironment,
});
