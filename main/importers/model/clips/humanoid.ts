/** Tells from their names which part of a body bones are, as Mixamo, Rigify, Unreal, Unity and Biped call them. */
import type { Spatial } from '@common/scene/types';

export type Side = 'left' | 'right' | '';

export interface Role {
  /** A finger's part has its number, as in "index2". */
  part: string;
  side: Side;
}

const CENTRE: Record<string, RegExp> = {
  hips: /^(hips?|pelvis)$/,
  spine: /^(spine|chest|upperchest|abdomen|torso|lowerback)\d*$/,
  neck: /^neck\d*$/,
  head: /^head$/,
};
const SIDED: Record<string, RegExp> = {
  shoulder: /^(shoulder|clavicle|collar)$/,
  upperArm: /^(arm|upperarm|uparm)$/,
  forearm: /^(forearm|lowerarm|elbow)$/,
  hand: /^(hand|wrist)$/,
  thigh: /^(thigh|upleg|upperleg)$/,
  shin: /^(shin|calf|leg|lowerleg|knee)$/,
  foot: /^(foot|ankle)$/,
  toes: /^(toes?0?|toebase|ball)$/,
};
const FINGER =
  /^(?:hand|finger|f)?(thumb|index|middle|ring|pinky|little)(?:finger)?0?([123]|proximal|intermediate|distal)$/;
const PHALANGES = ['proximal', 'intermediate', 'distal'];
/** Rigify calls the hips, the back, the neck and the head `spine` to `spine.006`. */
const RIGIFY_SPINE = ['hips', 'spine', 'spine', 'spine', 'neck', 'neck', 'head'];
const PREFIX = /^(mixamorig\d*|armature(?=[_\s])|(def|org)(?=[-_])|bip\d+|cc_base|valvebiped\.bip\d+)[-_\s]?(?=.)/i;

function wordsOf(name: string): string[] {
  return name
    .replace(/^.*[:|]/, '')
    .replace(PREFIX, '')
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
}

/** Gives a name without its prefix, case and punctuation. */
export const plainName = (name: string): string => wordsOf(name).join('');

function roleOf(name: string, isRigify: boolean): Role | undefined {
  const words = wordsOf(name);
  const side = (['left', 'right'] as const).find((each) => words.includes(each) || words.includes(each[0])) ?? '';
  const rest = words.filter((word) => word !== side && word !== side.charAt(0)).join('');
  const vertebra = isRigify && /^spine(00[1-6])?$/.exec(rest);
  if (vertebra) return { part: RIGIFY_SPINE[Number(vertebra.at(1) ?? 0)], side };
  const [, finger, phalanx] = (side && FINGER.exec(rest)) || [];
  if (finger)
    return { part: finger.replace('little', 'pinky') + (Number(phalanx) || PHALANGES.indexOf(phalanx) + 1), side };
  const part = Object.entries(side ? SIDED : CENTRE).find(([, pattern]) => pattern.test(rest))?.[0];
  return part ? { part, side } : undefined;
}

/** Gives the role of each bone that has one. Several bones may have the same, such as those of the spine. */
export function rolesIn(bones: Spatial[]): Map<Spatial, Role> {
  // A generated Rigify rig has controls with plain names, which move nothing once it is exported.
  const deforming = bones.filter(({ name }) => /^(DEF|ORG)-/.test(name));
  const named = deforming.length ? deforming : bones;
  const names = new Set(named.map(({ name }) => plainName(name)));
  const isRigify = names.has('spine001') && !names.has('hips') && !names.has('pelvis');
  const roles = named.flatMap((bone) => {
    const role = roleOf(bone.name, isRigify);
    return role ? [[bone, role] as const] : [];
  });
  // Where no bone is called a thigh, "leg" is one.
  const hasThighs = roles.some(([, { part }]) => part === 'thigh');
  for (const [bone, role] of hasThighs ? [] : roles)
    if (wordsOf(bone.name).includes('leg') && !/low/i.test(bone.name)) role.part = 'thigh';
  return new Map(roles);
}

export const roleKey = ({ part, side }: Role): string => `${side} ${part}`;

/** Gives the part at which a limb's bone points. The trunk and the feet are shaped too differently to go by that. */
export function partAhead(part: string): string | undefined {
  const limbs: Record<string, string | undefined> = {
    upperArm: 'forearm',
    forearm: 'hand',
    hand: 'middle1',
    thigh: 'shin',
    shin: 'foot',
  };
  return /\d$/.test(part) ? part.replace(/\d$/, (number) => String(Number(number) + 1)) : limbs[part];
}
