import type { AssetState, Report } from '@common/assets';
import type { PlannedAsset } from './assetState';
import type { Plan } from './plan';
import { Project, type ReimportOptions } from './project';
import type { Root } from '@main/store/root';

type Outcome = Pick<AssetState, 'warnings' | 'error'> & { status: string };

/** What went wrong for Android alone. */
function troubleOf(main: Outcome, android: Outcome) {
  const error = android.status === 'failed' && main.status !== 'failed' ? android.error : undefined;
  return {
    warnings: [...new Set([...main.warnings, ...android.warnings])],
    ...(error && { status: 'failed' as const, error }),
  };
}

function withTwin(asset: PlannedAsset, twin: AssetState | undefined): PlannedAsset {
  if (!twin) return asset;
  const state: AssetState = { ...asset.state, androidRevision: twin.outputs.length ? twin.revision : undefined };
  if (state.due) return { ...asset, state };
  const isBehind = twin.due && twin.status !== 'failed';
  const news = isBehind
    ? { status: 'changed' as const, reason: `for Android, ${twin.reason}` }
    : troubleOf(state, twin);
  return { ...asset, state: { ...state, ...news, due: twin.due } };
}

/** Where the settings name an `androidRoot`, builds that too, after the main one. Each asset's state tells of both. */
export class ProjectWithAndroid extends Project {
  private readonly android = new Project(
    this.folder,
    this.pool,
    { ...this.overrides, assetsRoot: undefined, target: 'android' },
    this.blender,
  );
  private lastLook?: Root;

  /** That of the last look. */
  androidWorkspace(): Root {
    return this.lastLook ?? this.android.root();
  }

  override plan(): Plan {
    const plan = super.plan();
    if (!this.buildsBoth(plan)) return plan;
    const { assets, root } = this.android.plan();
    this.lastLook = root;
    const twins = new Map(assets.map(({ state }) => [state.source, state]));
    return { ...plan, assets: plan.assets.map((asset) => withTwin(asset, twins.get(asset.state.source))) };
  }

  override async reimport(options: ReimportOptions = {}, plan = this.plan()): Promise<Report> {
    const report = await super.reimport(options, plan);
    if (!this.buildsBoth(plan) || options.signal?.aborted) return report;

    const worked = new Set(report.assets.flatMap(({ source, reason }) => (reason ? source : [])));
    const known = new Set(plan.assets.map(({ state }) => state.source));
    const include = ({ state: { source } }: PlannedAsset): boolean => worked.has(source) || !known.has(source);
    this.android.runsScripts = this.runsScripts;
    const { assets, problem } = await this.android.reimport({ ...options, include, onAsset: undefined });
    const twins = new Map(assets.map((asset) => [asset.source, asset]));
    return {
      problem: report.problem ?? problem,
      assets: report.assets.map((asset) => {
        const twin = twins.get(asset.source);
        return twin ? { ...asset, ...troubleOf(asset, twin), androidOutputs: twin.outputs } : asset;
      }),
    };
  }

  /** A flag that names a target, or another root than the project's, asks for that one alone. */
  private buildsBoth({ root }: Plan): boolean {
    return !this.overrides.target && root.savedRoots.length > 1 && root.assetsRoot === root.savedRoots[0];
  }
}
