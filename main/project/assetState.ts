import converterVersion from 'virtual:converter-version';
import type { AssetState } from '@common/assets';
import { resolveSettings } from '@common/settings/table';
import { hashOf } from '@main/base/hash';
import { type AssetRecord } from '@main/store/ledger';
import { type OutputName } from '@main/store/outputNames';
import { scriptsFor, type Workspace } from '@main/store/root';

export interface PlannedAsset {
  state: AssetState;
  name: OutputName;
  record?: AssetRecord;
  /** The record with fresh stamps, if files were touched but not changed. Saving it spares hashing them again. */
  restamped?: AssetRecord;
  /** Its source is gone along with all others, so only force removes it. */
  isSpared?: boolean;
}

const settingsHashes = new WeakMap<Workspace, string>();

/** All that decides an asset's outputs, apart from the content of its inputs. */
export function recipeOf(workspace: Workspace, source: string, { stem }: OutputName) {
  const settings =
    settingsHashes.get(workspace) ??
    hashOf(JSON.stringify({ ...resolveSettings(workspace.defaults, workspace.forced), renewIcon: null }));
  settingsHashes.set(workspace, settings);
  const scripts = scriptsFor(workspace, source);
  return {
    converter: converterVersion,
    settings: scripts.length ? hashOf(settings, JSON.stringify(scripts)) : settings,
    stem,
  };
}

export function stateOf({ ledger, defaults }: Workspace, source: string, record: AssetRecord | undefined): AssetState {
  const {
    outputs = [],
    warnings = [],
    error,
    retry = false,
    needsTrust,
    iconRevision,
    renewIcon = defaults?.renewIcon,
  } = record ?? {};
  const edits = record?.inputs.find(({ kind }) => kind === 'edits');
  const revision = hashOf([...outputs.map((path) => ledger.files.get(path)), edits?.hash].join());
  const wantsNewIcon = renewIcon && (iconRevision ?? revision) !== revision;
  return {
    source,
    status: error ? 'failed' : 'current',
    due: retry,
    error,
    warnings,
    outputs,
    revision,
    wantsNewIcon,
    needsTrust,
  };
}
