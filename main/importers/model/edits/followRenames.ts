import type { Orphan } from '@common/edits/details';
import { own } from '@common/edits/patch';
import { referencesIn, renameReferences, THING_KINDS, clearMatch } from '@common/edits/references';
import { hasEdits, type Edits } from '@common/edits/schema';
import { labelOfId } from '@common/scene/ids';
import type { ImportContext } from '../../importer';
import type { Fingerprints, Traits } from './fingerprints';

/** A trait that something else has too proves nothing later, so it is not remembered. */
function distinctiveTraits(name: string, all: Traits): string[] {
  const others = [...all].filter(([other]) => other !== name);
  return (all.get(name) ?? []).map((trait, i) => (others.some(([, traits]) => traits[i] === trait) ? '' : trait));
}

type Identities = NonNullable<Edits['identities']>;

function lacksAny(saved: Identities = {}, fresh: Identities): boolean {
  return (
    !saved.file || THING_KINDS.some((kind) => Object.keys(fresh[kind] ?? {}).some((name) => !own(saved[kind], name)))
  );
}

/**
 * Moves edits to what their things are called now. What has no match stays, as an orphan. The edits get the fresh
 * `identities` only if they lack some, or every clone that builds a changed source would change its sidecar.
 */
export function followRenames(
  { edits: original, lastIdentities, warn, note }: ImportContext,
  fingerprints: Fingerprints,
  soughtImages: string[] = [],
): { edits: Edits; identities?: Identities; orphans: Orphan[] } {
  if (!hasEdits(original)) return { edits: original, orphans: [] };
  let edits = original;
  const orphans: Orphan[] = [];
  const identities: Identities = { ...original.identities, file: fingerprints.ofFile() };

  for (const kind of THING_KINDS) {
    const referenced = referencesIn(edits, kind);
    const present: Traits = referenced.size ? fingerprints.of(kind) : new Map();
    // The source still names an image whose file is in doubt, though no material may have it now.
    if (kind === 'images') for (const name of soughtImages) present.set(name, present.get(name) ?? []);
    const remembered = (name: string): string[] =>
      own(lastIdentities?.[kind], name) ?? own(original.identities?.[kind], name) ?? [];
    const unedited = [...present].filter(([name]) => !referenced.has(name));
    const missing = [...referenced].filter((name) => !present.has(name));
    const matches = missing.map((name) => clearMatch(remembered(name), unedited));
    const renames = new Map(
      missing.map((name, i) => [
        name,
        matches.filter((match) => match === matches[i]).length === 1 ? matches[i] : undefined,
      ]),
    );

    edits = renameReferences(edits, kind, (name) => renames.get(name) ?? name);
    for (const [name, match] of renames) {
      const label = `${kind.slice(0, -1)} "${labelOfId(name)}"`;
      if (match === undefined) orphans.push({ kind, name });
      if (match === undefined)
        warn(`The source no longer has the ${label}. Its edits are kept: reassign or drop them in the studio.`);
      else note(`The ${label} is now called "${labelOfId(match)}", and its edits have followed.`);
    }
    const traits = [...referencesIn(edits, kind)].map((name) => [
      name,
      present.has(name) ? distinctiveTraits(name, present) : remembered(name),
    ]);
    identities[kind] = traits.length ? (Object.fromEntries(traits) as Record<string, string[]>) : undefined;
  }
  return { edits: lacksAny(original.identities, identities) ? { ...edits, identities } : edits, identities, orphans };
}
