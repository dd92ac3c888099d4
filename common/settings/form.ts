import { own } from '../edits/patch';
import { folderRules, type FolderSettings } from './folders';
import { resolveSettings, type Layer } from './resolve';
import type { FormView, Setting } from './setting';
import { SETTINGS, type ImportSettings } from './table';

/** Whose settings a form edits: an asset's, those of a rule for folders or, with neither, the project's. */
export interface Owner {
  source?: string;
  rule?: string;
  /** The folder that the rule names, if it names just one. */
  folder?: string;
}

/** Where a value comes from. `default` is the built-in value, and `own` is the form's owner. */
export type Origin = 'default' | 'project' | 'own' | { rule: string };

export interface FormRow extends Pick<Setting<unknown>, 'hint' | 'choices' | 'min' | 'isCommon'> {
  key: keyof ImportSettings;
  label: string;
  value: unknown;
  origin: Origin;
  /** What applies without a value of the owner's. */
  inherited: { value: unknown; origin: Origin };
}

interface ProjectLayers {
  defaults: Layer;
  folders: FolderSettings;
}

/** Gives the weakest layer first. */
function layersBelow({ defaults, folders }: ProjectLayers, { source, rule, folder }: Owner): [Origin, Layer][] {
  if (source === undefined && rule === undefined) return [];
  const rules = folderRules(folders)(source ?? `${folder ?? rule}/`).filter((each) => each !== rule);
  return [['project', defaults], ...rules.map((each): [Origin, Layer] => [{ rule: each }, own(folders, each)])];
}

/** A setting that does not apply has no row, unless the owner has set it and may want to take that back. */
export function formRows(
  project: ProjectLayers,
  owner: Owner,
  ownValues: Layer,
  facts: Pick<FormView, 'asset' | 'hasAndroidRoot'>,
): FormRow[] {
  const below = layersBelow(project, owner);
  const inherited = resolveSettings(...below.map(([, layer]) => layer));
  const values = resolveSettings(inherited, ownValues);
  const view = { ...facts, values, isFolder: owner.rule !== undefined };
  return SETTINGS.flatMap(([key, { label, hint, choices, min, isCommon, shownIf, kinds = ['model'] }]) => {
    const isOwn = ownValues?.[key] !== undefined;
    if (!label || !kinds.includes(facts.asset?.kind ?? 'model') || !(isOwn || (shownIf?.(view) ?? true))) return [];
    const origin = below.filter(([, layer]) => layer?.[key] !== undefined).at(-1)?.[0] ?? 'default';
    return {
      ...{ key, label, hint, choices, min, isCommon },
      value: values[key],
      origin: isOwn ? 'own' : origin,
      inherited: { value: inherited[key], origin },
    };
  });
}
