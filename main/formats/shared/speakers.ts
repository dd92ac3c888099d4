import { clamp } from '@common/collections';
import type { Speaker } from '@common/scene/types';
import type { Warn } from '@main/base/errors';

type Settings = Partial<Omit<Speaker, 'sound' | 'isPositional'>> & { attenuation?: number };

/** The two kinds that the engine plays, and how many channels the sound has. */
function sniffSound(bytes: Uint8Array): { extension: string; channels: number } | undefined {
  const head = Buffer.from(bytes.subarray(0, 4096));
  const [wave, vorbis] = [head.indexOf('fmt '), head.indexOf('\x01vorbis')];
  if (head.indexOf('RIFF') === 0 && wave > 0) return { extension: 'wav', channels: head[wave + 10] };
  return head.indexOf('OggS') === 0 && vorbis > 0 ? { extension: 'ogg', channels: head[vorbis + 11] } : undefined;
}

/** Undefined, with a warning, where the engine could not play it. */
export function speakerOf(
  name: string,
  sound: { name: string; bytes?: Uint8Array },
  { volume = 1, pitch = 1, maxDistance = 200, referenceDistance = 1, cone, attenuation = 1 }: Settings,
  warn: Warn,
): Speaker | undefined {
  const { bytes } = sound;
  const kind = bytes && sniffSound(bytes);
  if (!kind) {
    const cause = bytes ? 'the engine plays only WAV and Ogg Vorbis' : 'it is missing';
    warn(`The speaker "${name}" is left without its sound "${sound.name}", because ${cause}.`);
    return undefined;
  }
  if (kind.channels > 1) warn(`The speaker "${name}" is heard everywhere, because the engine places only mono sounds.`);
  if (attenuation !== 1) warn(`The engine has no attenuation for the speaker "${name}". Use its reference distance.`);
  const enginePitch = clamp(pitch, 0.5, 2);
  if (enginePitch !== pitch) warn(`The pitch of the speaker "${name}" becomes ${enginePitch}, the engine's limit.`);
  return {
    sound: { name: `${sound.name.replace(/\.\w+$/, '')}.${kind.extension}`, bytes },
    ...{ volume, pitch: enginePitch, maxDistance, referenceDistance, cone, isPositional: kind.channels === 1 },
  };
}
