import { compareText, groupBy } from '@common/collections';
import { own } from '@common/edits/patch';
import type { Spatial } from '@common/scene/types';
import { plainName, roleKey, rolesIn, type Role } from './humanoid';

/** A bone of the model, and the bone of a clip's file that moves it. */
export interface Pair {
  target: Spatial;
  source: Spatial;
  role?: Role;
}

/** Of bones that are one but for their prefix, such as Rigify's, the one that deforms is asked. */
const preferred = (twins: Spatial[]): Spatial => twins.find(({ name }) => name.startsWith('DEF-')) ?? twins[0];

function byName(targets: Spatial[], sources: Spatial[]): Map<Spatial, Spatial> {
  const [exact, plain] = [groupBy(sources, ({ name }) => name), groupBy(sources, ({ name }) => plainName(name))];
  return new Map(
    targets.flatMap((target) => {
      const twins = exact.get(target.name) ?? plain.get(plainName(target.name));
      return twins ? [[target, preferred(twins)] as const] : [];
    }),
  );
}

/** Gives the bones of each role in their order along the body, each with its twins. */
function chainsOf(roles: Map<Spatial, Role>): Map<string, Spatial[][]> {
  const chains = [...groupBy(roles, ([, role]) => roleKey(role))].map(([key, members]) => {
    const links = [
      ...groupBy(
        members.map(([bone]) => bone),
        ({ name }) => plainName(name),
      ),
    ];
    // Rigify's numbered bones are not each other's children, so there the names give the order.
    if (links.every(([name]) => /^spine\d+$/.test(name))) links.sort(([a], [b]) => compareText(a, b));
    return [key, links.map(([, twins]) => twins)] as const;
  });
  return new Map(chains);
}

/** Chains of different lengths are matched end to end. A single bone takes the last, which holds the whole bend. */
function byRole(targets: Map<Spatial, Role>, sources: Map<Spatial, Role>): Map<Spatial, Spatial> {
  const sourceChains = chainsOf(sources);
  const matches = [...chainsOf(targets)].flatMap(([key, chain]) => {
    const others = sourceChains.get(key) ?? [];
    const placeOf = (i: number): number =>
      Math.round((chain.length > 1 ? i / (chain.length - 1) : 1) * (others.length - 1));
    return others.length
      ? chain.flatMap((twins, i) => twins.map((bone) => [bone, preferred(others[placeOf(i)])] as const))
      : [];
  });
  return new Map(matches);
}

/** Both lists have parents before their children. `choices` give the model's bone for a bone of the file, or null for none. */
export function matchBones(
  targets: Spatial[],
  sources: Spatial[],
  choices: Record<string, string | null | undefined>,
): Pair[] {
  const [targetRoles, sourceRoles] = [rolesIn(targets), rolesIn(sources)];
  const [named, alike] = [byName(targets, sources), byRole(targetRoles, sourceRoles)];
  // "Spine" is the hips in one naming and the back in another, so names come first only within one naming.
  const isOneNaming = [...alike.keys()].filter((target) => named.has(target)).length >= alike.size * 0.8;
  const taken = new Set(named.values());
  const matches = isOneNaming
    ? new Map([...[...alike].filter(([, source]) => !taken.has(source)), ...named])
    : new Map([
        ...[...named].filter(([target, source]) => !targetRoles.has(target) && !sourceRoles.has(source)),
        ...alike,
      ]);

  for (const source of sources.filter(({ name }) => own(choices, name) !== undefined)) {
    for (const [target, matched] of matches) if (matched === source) matches.delete(target);
    const target = targets.find(({ name }) => name === own(choices, source.name));
    if (target) matches.set(target, source);
  }
  return targets.flatMap((target) => {
    const source = matches.get(target);
    return source ? { target, source, role: sourceRoles.get(source) ?? targetRoles.get(target) } : [];
  });
}
