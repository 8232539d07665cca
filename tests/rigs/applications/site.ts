// A site on the loopback, whose pages do what the test tells them.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { waitUntil } from '../../../tools/lib/processes.ts';
import { wavOf, type Track } from './tracks.ts';

const PAGE = readFileSync(new URL('page.html', import.meta.url));
const BROWSER_START_MS = 120_000;

/** Runs one of the actions in page.html. */
export type Tab = (action: string, ...args: unknown[]) => Promise<void>;

function sendRange(request: IncomingMessage, response: ServerResponse, file: Buffer) {
  const start = Number(/^bytes=(\d+)-/.exec(request.headers.range ?? '')?.[1] ?? 0);
  response.writeHead(206, {
    'Content-Type': 'audio/wav',
    'Accept-Ranges': 'bytes',
    'Content-Length': file.length - start,
    'Content-Range': `bytes ${start}-${file.length - 1}/${file.length}`,
  });
  response.end(file.subarray(start));
}

export class Site {
  readonly #server = createServer((request, response) => void this.#serve(request, response));
  readonly #tabs: ServerResponse[] = [];
  /** By the id of an order. Empty if it went well. */
  readonly #faults = new Map<string, string>();
  #orders = 0;

  static async start() {
    const site = new Site();
    await once(site.#server.listen(0, '127.0.0.1'), 'listening');
    return site;
  }

  get url() {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  /** The tab that `open` brings to the site. */
  async tabFrom(open: () => unknown): Promise<Tab> {
    const index = this.#tabs.length;
    await open();
    await waitUntil('the page has loaded', () => this.#tabs.length > index, BROWSER_START_MS);
    return async (action, ...args) => {
      const id = String(++this.#orders);
      this.#tabs[index].write(`data: ${JSON.stringify({ id, action, args })}\n\n`);
      await waitUntil(`the page has done ${action}`, () => this.#faults.has(id));
      if (this.#faults.get(id)) throw new Error(this.#faults.get(id));
    };
  }

  close() {
    this.#server.close().closeAllConnections();
  }

  async #serve(request: IncomingMessage, response: ServerResponse) {
    const [, path, id] = request.url!.split('/');
    if (path === 'orders') {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
      this.#tabs.push(response);
    } else if (path === 'done') {
      this.#faults.set(id, await text(request));
      response.end();
    } else if (path.endsWith('.wav')) {
      sendRange(request, response, wavOf(path.replace('.wav', '') as Track));
    } else {
      response.writeHead(200, { 'Content-Type': 'text/html' }).end(PAGE);
    }
  }
}
