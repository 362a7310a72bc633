/** The messages between the pool and its worker, one on each line. They hold cycles, which JSON cannot. */
import { createInterface } from 'node:readline';
import v8 from 'node:v8';

/**
 * @param {import('node:net').Socket} socket
 * @param {unknown} message
 */
export function send(socket, message) {
  socket.write(`${v8.serialize(message).toString('base64')}\n`);
}

/**
 * @param {import('node:net').Socket} socket
 * @param {(message: unknown) => void} listener
 */
export function receive(socket, listener) {
  createInterface({ input: socket })
    .on('line', (line) => listener(v8.deserialize(Buffer.from(line, 'base64'))))
    // The socket's owner learns of a lost connection from the socket itself.
    .on('error', () => undefined);
}
