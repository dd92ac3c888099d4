import binary from 'virtual:texture-kernels';
import type { BlockFormat } from '@common/textures/image';

type RowEncoder = (pixels: number, width: number, out: number, effort: number) => void;

interface Kernels extends Record<BlockFormat, RowEncoder> {
  memory: WebAssembly.Memory;
  freeMemoryStart(): number;
  toLinear: { value: number };
  toSrgb: { value: number };
  enterSpace(bytes: number, values: number, width: number, space: number): void;
  addHalved(values: number, width: number, sums: number, weight: number): void;
  unfilterRow(line: number, row: number, width: number, channels: number): void;
  leaveSpace(values: number, bytes: number, width: number, space: number): void;
}

const PAGE_BYTES = 0x10000;

/** What `assembly/` exports. Numbers that stand for data are addresses in its memory. */
export const kernels = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(binary, 'base64')))
  .exports as unknown as Kernels;

/** The addresses of areas of these sizes, which last until the next call. */
export function scratch(sizes: number[]): { addresses: number[]; memory: Uint8Array } {
  let end = kernels.freeMemoryStart();
  const addresses = sizes.map((size) => {
    const start = end;
    end += Math.ceil(size / 16) * 16;
    return start;
  });
  const lacking = end - kernels.memory.buffer.byteLength;
  if (lacking > 0) kernels.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return { addresses, memory: new Uint8Array(kernels.memory.buffer) };
}
