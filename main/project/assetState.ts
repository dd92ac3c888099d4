import converterVersion from 'virtual:converter-version';
import type { AssetState } from '@common/assets';
import { cached } from '@common/collections';
import { resolveLayers, type SettingLayers } from '@common/settings/resolve';
import { SETTINGS } from '@common/settings/table';
import { hashOf } from '@main/base/hash';
import { importerOf, scriptsOf } from '@main/importers';
import { revisionOf, type AssetRecord } from '@main/store/ledger';
import type { Root } from '@main/store/root';
import type { OutputName } from './nameOutputs';

export interface PlannedAsset {
  state: AssetState;
  name: OutputName;
  record?: AssetRecord;
  /** The record with fresh stamps, if files were touched but not changed. Saving it spares hashing them again. */
  restamped?: AssetRecord;
  /** Its files, its settings or its outputs have changed. Otherwise it is due only for the studio's sake, or not at all. */
  hasOwnChange?: boolean;
  /** It is new, or its files or the project's settings for it have changed. Its own edits do not count. */
  hasWaitingChange?: boolean;
  /** Its source is gone along with all others, so its outputs are removed only by force. */
  keepsOutputs?: boolean;
}

const settingsHashes = new WeakMap<SettingLayers, string>();

function hashLayers(layers: SettingLayers): string {
  return cached(settingsHashes, layers, () => {
    const settings = resolveLayers(layers);
    return hashOf(JSON.stringify(SETTINGS.map(([key, { affectsOutput = true }]) => affectsOutput && settings[key])));
  });
}

/** All that decides an asset's outputs, apart from the content of the files that it depends on. */
export function buildKeyOf(root: Root, source: string, { stem }: OutputName) {
  const [hash, scripts] = [hashLayers(root.layersFor(source)), scriptsOf(root, source)];
  const others = [...scripts, ...(root.ledger.manifest?.label ? [{ label: root.ledger.manifest.label }] : [])];
  return { converter: converterVersion, settings: others.length ? hashOf(hash, JSON.stringify(others)) : hash, stem };
}

export function stateOf({ ledger, layersFor }: Root, source: string, record: AssetRecord | undefined): AssetState {
  const {
    outputs = [],
    warnings = [],
    notes,
    error,
    retry = false,
    needsTrust,
    iconRevision,
    renewIcon = layersFor(source).below?.renewIcon,
  } = record ?? {};
  const revision = revisionOf(ledger, record);
  const wantsNewIcon = renewIcon && (iconRevision ?? revision) !== revision;
  return {
    source,
    kind: importerOf(source)?.kind,
    status: error ? 'failed' : 'current',
    due: retry,
    error,
    warnings: notes ? [...warnings, ...notes] : warnings,
    outputs,
    revision,
    wantsNewIcon,
    needsTrust,
    awaitsBake: record?.awaitsBake,
    cost: record?.cost,
  };
}
