import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { LINK_PROTOCOL, type LinkMessage, type LinkStatus } from '@common/link';
import { errorCode } from '@main/base/errors';
import { statIfPresent } from '@main/base/files';
import { namesAnyOf } from '@main/formats/j3m/marks';
import type { Root } from '@main/store/root';
import { Connection } from './connection';

const BEAT_MS = 2000;
const MOST_GAMES = 8;

const hashesOf = ({ ledger }: Root): Map<string, string> =>
  new Map([...ledger.files].map(([path, { hash }]) => [path, hash]));

/** A game's cached materials hold their textures, so those that name a changed texture count as changed too. */
function withMaterials(paths: string[], { ledger }: Root): string[] {
  const namesAny = namesAnyOf(paths.filter((path) => ledger.files.get(path)?.recipe));
  const materials = [...ledger.files].flatMap(([path, { marks }]) => (marks && namesAny(marks) ? path : []));
  return [...new Set([...paths, ...materials])];
}

/** Tells the games that run on this computer what has changed in the assets root. */
export class LinkServer {
  private readonly server = createServer((socket) => this.accept(socket));
  private readonly connections = new Set<Connection>();
  private readonly timer: NodeJS.Timeout;
  private hashes: Map<string, string>;
  private problem?: string;

  constructor(
    private readonly port: number,
    private root: Root,
    private readonly onStatus: (status: LinkStatus) => void,
    beatMs = BEAT_MS,
  ) {
    this.hashes = hashesOf(root);
    this.server.maxConnections = MOST_GAMES;
    this.server.on('listening', () => this.tellStatus(undefined));
    this.server.on('error', (error) => {
      const cause =
        errorCode(error) === 'EADDRINUSE'
          ? 'is in use, perhaps by another studio'
          : `cannot be opened (${error.message})`;
      const problem = `The link waits, because port ${port} ${cause}. Close that, or choose another port.`;
      if (problem !== this.problem) this.tellStatus(problem);
    });
    this.timer = setInterval(() => this.beat(), beatMs);
    this.beat();
  }

  /** Call between reimports, so that a game never loads a model whose files are still being replaced. */
  announce(root: Root): void {
    const hashes = hashesOf(root);
    const paths = [...hashes].filter(([path, hash]) => this.hashes.get(path) !== hash).map(([path]) => path);
    // Games are told the assets root when they connect, which they do again by themselves.
    if (root.assetsRoot !== this.root.assetsRoot) for (const connection of this.connections) connection.drop();
    [this.root, this.hashes] = [root, hashes];
    if (paths.length) this.tell({ type: 'changed', paths: withMaterials(paths, root), time: Date.now() });
  }

  tell(message: LinkMessage): void {
    for (const connection of this.connections) connection.send(message);
  }

  close(): void {
    clearInterval(this.timer);
    this.server.close();
    for (const connection of this.connections) connection.drop();
    this.connections.clear();
  }

  private beat(): void {
    if (!this.server.listening) this.server.listen(this.port, '127.0.0.1');
    for (const connection of this.connections) connection.beat();
  }

  private accept(socket: Socket): void {
    const connection = new Connection(socket, (since) => {
      const { assetsRoot, ledger } = this.root;
      const time = Date.now();
      const paths = [...ledger.files.keys()].filter(
        (path) => (statIfPresent(join(assetsRoot, path))?.ctimeMs ?? 0) > since,
      );
      connection.send({ type: 'hello', protocol: LINK_PROTOCOL, root: assetsRoot });
      connection.send({ type: 'changed', paths: withMaterials(paths, this.root), time });
      this.tellStatus(undefined);
    });
    this.connections.add(connection);
    socket.on('close', () => this.connections.delete(connection) && connection.isGreeted && this.tellStatus(undefined));
  }

  private tellStatus(problem: string | undefined): void {
    this.problem = problem;
    const address = this.server.address();
    const games = [...this.connections].filter(({ isGreeted }) => isGreeted).length;
    this.onStatus({ port: typeof address === 'object' && address ? address.port : this.port, games, problem });
  }
}
