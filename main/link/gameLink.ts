import type { LinkMessage, LinkStatus } from '@common/link';
import type { Root } from '@main/store/root';
import { LinkServer } from './server';

/** A link that can be turned on and off, and that opens once it is known where the assets are. */
export class GameLink {
  private server?: LinkServer;
  private root?: Root;
  private port?: number;

  constructor(private readonly onStatus: (status: LinkStatus | null) => void) {}

  /** Undefined turns it off. */
  usePort(port: number | undefined): void {
    if (port === this.port) return;
    this.port = port;
    this.server?.close();
    this.server = undefined;
    this.onStatus(null);
    if (this.root) this.follow(this.root);
  }

  /** Call between reimports. */
  follow(root: Root): void {
    this.root = root;
    if (this.port !== undefined) (this.server ??= new LinkServer(this.port, root, this.onStatus)).announce(root);
  }

  tell(message: LinkMessage): void {
    this.server?.tell(message);
  }
}
