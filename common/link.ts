export const LINK_PROTOCOL = 1;
export const DEFAULT_LINK_PORT = 47800;

/** What the studio tells a running game: a contract, which may only gain kinds and fields. */
export type LinkMessage =
  | { type: 'hello'; protocol: number; root: string }
  | { type: 'changed'; paths: string[]; time: number }
  | { type: 'parameter'; material: string; name: string; value: number | boolean | number[] | null }
  | { type: 'ping' };

export interface LinkStatus {
  port: number;
  games: number;
  problem?: string;
}
