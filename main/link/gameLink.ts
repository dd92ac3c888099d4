import type { LinkMessage, LinkStatus } from '@common/link';
import type { Workspace } from '@main/store/root';
import { LinkServer } from './server';

/** A link that can be turned on and off, and that opens once it is known where the assets are. */
export class GameLink {
  private server?: LinkServer;
  private workspace?: Workspace;
  private port?: number;

  constructor(private readonly onStatus: (status: LinkStatus | null) => void) {}

  /** Undefined turns it off. */
  usePort(port: number | undefined): void {
    if (port === this.port) return;
    this.port = port;
    this.server?.close();
    this.server = undefined;
    this.onStatus(null);
    if (this.workspace) this.follow(this.workspace);
  }

  /** Call between reimports. */
  follow(workspace: Workspace): void {
    this.workspace = workspace;
    if (this.port !== undefined)
      (this.server ??= new LinkServer(this.port, workspace, this.onStatus)).announce(workspace);
  }

  tell(message: LinkMessage): void {
    this.server?.tell(message);
  }
}
