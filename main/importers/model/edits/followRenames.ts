import type { Orphan } from '@common/edits/details';
import { own } from '@common/edits/patch';
import { referencesIn, renameReferences, THING_KINDS, clearMatch } from '@common/edits/references';
import { hasEdits, type Edits } from '@common/edits/schema';
import { labelOfId } from '@common/scene/ids';
import type { Warn } from '@main/base/errors';
import type { Fingerprints, Traits } from './fingerprints';

/** A trait that something else has too proves nothing later, so it is not remembered. */
function distinctiveTraits(name: string, all: Traits): string[] {
  const others = [...all].filter(([other]) => other !== name);
  return (all.get(name) ?? []).map((trait, i) => (others.some(([, traits]) => traits[i] === trait) ? '' : trait));
}

/** Moves edits to what their things are called now, and renews the fingerprints. What has no match stays, as an orphan. */
export function followRenames(
  original: Edits,
  fingerprints: Fingerprints,
  warn: Warn,
): { edits: Edits; orphans: Orphan[] } {
  if (!hasEdits(original)) return { edits: original, orphans: [] };
  let edits = original;
  const orphans: Orphan[] = [];
  const identities: Edits['identities'] = { ...original.identities, file: fingerprints.ofFile() };

  for (const kind of THING_KINDS) {
    const referenced = referencesIn(edits, kind);
    const present: Traits = referenced.size ? fingerprints.of(kind) : new Map();
    const remembered = (name: string): string[] => own(original.identities?.[kind], name) ?? [];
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
      warn(
        match === undefined
          ? `The source no longer has the ${label}. Its edits are kept: reassign or drop them in the studio.`
          : `The ${label} is now called "${labelOfId(match)}", and its edits have followed.`,
      );
    }
    const traits = [...referencesIn(edits, kind)].map((name) => [
      name,
      present.has(name) ? distinctiveTraits(name, present) : remembered(name),
    ]);
    identities[kind] = traits.length ? (Object.fromEntries(traits) as Record<string, string[]>) : undefined;
  }
  return { edits: { ...edits, identities }, orphans };
}
