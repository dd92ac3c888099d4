import converterVersion from 'virtual:converter-version';
import type { AssetState } from '@common/assets';
import { resolveSettings } from '@common/settings/table';
import { hashOf } from '@main/base/hash';
import { type AssetRecord } from '@main/store/ledger';
import { type OutputName } from '@main/store/outputNames';
import { scriptsFor, type Root } from '@main/store/root';

export interface PlannedAsset {
  state: AssetState;
  name: OutputName;
  record?: AssetRecord;
  /** The record with fresh stamps, if files were touched but not changed. Saving it spares hashing them again. */
  restamped?: AssetRecord;
  /** Its source is gone along with all others, so only force removes it. */
  keepsOutputs?: boolean;
}

const settingsHashes = new WeakMap<Root, string>();

/** All that decides an asset's outputs, apart from the content of its inputs. */
export function buildKeyOf(root: Root, source: string, { stem }: OutputName) {
  const settings =
    settingsHashes.get(root) ??
    hashOf(JSON.stringify({ ...resolveSettings(root.defaults, root.forced), renewIcon: null }));
  settingsHashes.set(root, settings);
  const scripts = scriptsFor(root, source);
  return {
    converter: converterVersion,
    settings: scripts.length ? hashOf(settings, JSON.stringify(scripts)) : settings,
    stem,
  };
}

export function stateOf({ ledger, defaults }: Root, source: string, record: AssetRecord | undefined): AssetState {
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
