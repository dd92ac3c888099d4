/** A tenth of a second of silence. */
export function wav(channels = 1) {
  const file = Buffer.alloc(44 + 1600 * channels);
  file.write('RIFF....WAVEfmt ....................data');
  for (const [at, value] of [
    [4, file.length - 8],
    [16, 16],
    [24, 8000],
    [28, 16000 * channels],
    [40, file.length - 44],
  ])
    file.writeUInt32LE(value, at);
  for (const [at, value] of [
    [20, 1],
    [22, channels],
    [32, 2 * channels],
    [34, 16],
  ])
    file.writeUInt16LE(value, at);
  return file;
}
