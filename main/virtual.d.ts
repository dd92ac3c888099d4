/** `textures/assembly`, compiled to WebAssembly by the build and given as base64. */
declare module 'virtual:texture-kernels' {
  const base64: string;
  export default base64;
}

/** The Basis Universal transcoder: the text of its CommonJS loader, and its WebAssembly as base64. */
declare module 'virtual:basis-transcoder' {
  export const loaderSource: string;
  export const binary: string;
}

/** The package `exrs`, with its WebAssembly. */
declare module 'virtual:exr-decoder' {
  export { init, decodeRgbExr } from 'exrs';
}

/** A hash of the converter's source code. When it changes, every asset is stale. */
declare module 'virtual:converter-version' {
  const version: string;
  export default version;
}

declare module '*?raw' {
  const text: string;
  export default text;
}
