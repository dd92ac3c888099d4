/** A frame is a 2-byte length and that many bytes: one that says whether the message goes on, and a piece of it. */
const LONGEST_PIECE = 0xffff - 1;
const [LAST, MORE] = [0, 1];

export function framesOf(message: Uint8Array): Buffer {
  const frames: Uint8Array[] = [];
  for (let at = 0; at === 0 || at < message.length; at += LONGEST_PIECE) {
    const piece = message.subarray(at, at + LONGEST_PIECE);
    frames.push(
      Uint8Array.of((piece.length + 1) >> 8, piece.length + 1, at + LONGEST_PIECE < message.length ? MORE : LAST),
      piece,
    );
  }
  return Buffer.concat(frames);
}

export class LinkError extends Error {}

/** Puts messages together from bytes that come in any portions. */
export class FrameReader {
  private rolling = Buffer.alloc(0);
  private pieces: Buffer[] = [];
  private length = 0;

  constructor(private readonly longestMessage: number) {}

  take(bytes: Uint8Array): Buffer[] {
    const messages: Buffer[] = [];
    this.rolling = Buffer.concat([this.rolling, bytes]);
    while (this.rolling.length >= 2) {
      const end = 2 + this.rolling.readUInt16BE();
      if (end === 2 || this.rolling[2] > MORE) throw new LinkError('That is no frame.');
      if (this.length + end > this.longestMessage + 3) throw new LinkError('The message is too long.');
      if (this.rolling.length < end) break;
      const isLast = this.rolling[2] === LAST;
      this.pieces.push(this.rolling.subarray(3, end));
      // An empty piece counts too, or an endless run of them would pass.
      this.length += Math.max(1, end - 3);
      this.rolling = this.rolling.subarray(end);
      if (!isLast) continue;
      messages.push(Buffer.concat(this.pieces));
      [this.pieces, this.length] = [[], 0];
    }
    return messages;
  }
}
