/**
 * A Vitest pool whose workers are Node's Windows build under Wine. Vite cannot run there, because its native code needs
 * a newer Windows than Wine 8 imitates. So Vite compiles the tests on Linux, and they run in the worker, as does every
 * process that they start.
 */
import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import type { PoolOptions, PoolRunnerInitializer, PoolWorker, WorkerRequest } from 'vitest/node';
import { receive, send } from './messages.mjs';

const WORKER = path.join(import.meta.dirname, 'worker.mjs');

/** `node` is the path of node.exe. */
export function winePool(node: string): PoolRunnerInitializer {
  return { name: 'wine', createPoolWorker: (options) => new WineWorker(node, options) };
}

/** Windows' Node cannot use a pipe that Linux made, so the two talk over a local socket. */
class WineWorker extends EventEmitter implements PoolWorker {
  readonly name = 'wine';
  private child?: ChildProcess;
  private socket?: net.Socket;

  constructor(
    private readonly node: string,
    private readonly options: PoolOptions,
  ) {
    super();
  }

  async start() {
    const server = net.createServer({ noDelay: true }).listen(0, '127.0.0.1').unref();
    await once(server, 'listening');
    const { port } = server.address() as net.AddressInfo;
    this.child = spawn('wine', [this.node, WORKER, String(port)], { env: this.options.env, stdio: 'ignore' });
    const ended = once(this.child, 'exit').then(([code]) => {
      this.emit('exit', code);
      throw new Error(`Node for Windows ended with code ${code} before it had connected.`);
    });
    const [socket] = await Promise.race([once(server, 'connection'), ended]).finally(() => server.close());
    this.socket = socket.on('error', () => undefined);
    receive(socket, (message) => this.emit('message', message));
  }

  send(message: WorkerRequest) {
    if (this.socket) send(this.socket, withWindowsPaths(message));
  }

  deserialize(message: unknown) {
    return message;
  }

  async stop() {
    this.socket?.destroy();
    this.child?.kill('SIGKILL');
  }
}

/** Vite's answer to an import, under `r`, names a file by its Linux path. Wine shows those paths on drive Z. */
function withWindowsPaths(message: WorkerRequest & { r?: { file?: string; externalize?: string } }) {
  const { r: answer } = message;
  if (answer?.file) return { ...message, r: { ...answer, file: `Z:${answer.file}` } };
  if (!answer?.externalize) return message;
  return { ...message, r: { ...answer, externalize: answer.externalize.replace('file:///', 'file:///Z:/') } };
}
