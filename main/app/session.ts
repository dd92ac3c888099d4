import { resolve } from 'node:path';
import type { AssetState, Report } from '@common/assets';
import type { Patch } from '@common/edits/patch';
import type { Handlers, PROJECT_REQUESTS, StudioEvent } from '@common/ipc/contract';
import type { PipelineState } from '@common/ipc/state';
import { requestOf } from '@main/importers/request';
import { BackgroundBakes } from '@main/project/backgroundBakes';
import { addClipFiles } from '@main/project/addClipFiles';
import { addFiles } from '@main/project/addFiles';
import { changeAllEdits, loadAllEdits } from '@main/project/allEdits';
import { Forecasts, type ComingVersion } from '@main/project/forecast/forecasts';
import { detailsOf } from '@main/project/renewDetails';
import { projectFactsOf } from '@main/project/report';
import { ownFoldersOf } from '@main/project/sources';
import { SlotImages } from '@main/project/slotImages';
import { Project } from '@main/project/project';
import { listBackups } from '@main/store/backups/backups';
import { reportLines } from '@main/cli/printReport';
import { discardEdits, moveEdits } from '@main/store/sidecar';
import { GameLink } from '@main/link/gameLink';
import { cachedResult, forecastResult } from '@main/importers/blenderJobs';
import { loadCatalog } from '@main/preview/catalog';
import { loadDetails, loadThumbnail, saveThumbnail } from '@main/store/cache';
import { describeProject } from '@main/preview/projectInfo';
import { relativePath } from '@main/base/files';
import { statesOf, type Plan } from '@main/project/plan';
import { loadPreview, weighPreview } from '@main/preview/preview';
import { changeSettings, saveAssetsRoot, loadSettings } from '@main/store/projectFile';
import { ProjectWatch } from '@main/project/watch/watch';
import type { Root } from '@main/store/root';
import { existingSpelling } from '@main/store/spelling';
import { createPool } from '@main/workers/builtPool';
import type { PipelinePreferences, SessionOptions } from './pipelineMessages';
import { StatePublisher } from './statePublisher';

const NEW_PROJECT: Patch[] = [
  { path: ['lighting'], value: 'studio' },
  { path: ['sharedMaterials'], value: true },
];

function logLinesOf({ assets }: Report): string[] {
  return assets
    .filter(({ reason }) => reason)
    .map((asset) => [...reportLines(asset), ...(asset.error ? (asset.log ?? []) : [])].join('\n'));
}

function noticesOf(plan: Plan): Pick<PipelineState, 'warnings' | 'passedOver'> {
  const { warnings = [], passedOver = null } = projectFactsOf(plan);
  const orphans = plan.sharing.orphans.map(
    (path) => `No model has the material that ${path} edits. Its edits apply again if it comes back.`,
  );
  return { warnings: [...warnings, ...orphans], passedOver };
}

/** One open project, as the window sees it. */
export class Session {
  private readonly pool = createPool();
  private readonly slotImages = new SlotImages(this.pool);
  private readonly project: Project;
  private readonly watch: ProjectWatch;
  private readonly state: StatePublisher;
  private readonly edited = new Set<string>();
  private readonly link = new GameLink((link) => this.state.set({ link }));
  private readonly bakes = new BackgroundBakes({
    onProgress: (bake) => this.state.set(bake ? { bake, bakeProblem: null } : { bake }),
    onBaked: (source) => this.watch.reimport({ afterBake: true, include: ({ state }) => state.source === source }),
    onFailure: (bakeProblem) => this.state.set({ bakeProblem }),
  });
  private readonly forecasts = new Forecasts(createPool(), (forecast) => this.state.set({ forecast }));
  private lastPlans: Plan[] = [];

  readonly handlers: Handlers<typeof PROJECT_REQUESTS> = {
    setAssetsRoot: async ({ assetsRoot, targetPath }) => {
      const { folder } = this.project;
      const [isNew, root] = [!loadSettings(folder), resolve(folder, assetsRoot)];
      if (isNew) changeSettings(folder, NEW_PROJECT);
      saveAssetsRoot(folder, root, isNew ? existingSpelling(root, targetPath) : targetPath);
      await this.watch.refresh();
    },
    reimport: ({ sources }) => {
      const named = new Set(sources);
      // What is new or changed needs no force, which would pass over the cache that its forecast has filled.
      const isStale = ({ source, status }: AssetState): boolean =>
        named.has(source) && (status === 'new' || status === 'changed');
      const force = (this.lastPlans.at(0)?.assets.filter(({ state }) => isStale(state)).length ?? 0) < named.size;
      return this.watch.reimport(sources && { force, include: ({ state }) => named.has(state.source) });
    },
    cancel: () => {
      this.watch.cancel();
      this.forecasts.decline();
    },
    cancelBakes: () => this.bakes.cancel(),
    retryBake: (source) => this.bakes.retry(source),
    focusAsset: (source) => {
      this.watch.options = { first: source };
      this.forecasts.focus(source);
    },
    loadPreview: async (request) => {
      const plan = this.plan(request.android);
      const { blender, runsScripts } = this.project;
      const tools = request.small ? undefined : { pool: this.pool, blender, runsScripts };
      const coming = this.comingFor(request);
      const details = coming ? coming.details : await detailsOf(plan, request.source, tools);
      const preview = await loadPreview({ ...plan.root, coming: coming?.outputs }, request, details);
      const sharedBy = (coming ?? plan).sharing
        .sharedBy(request.source)
        .map(({ name, users }) => [name, users.length] as const);
      return { ...preview, sharedBy: Object.fromEntries(sharedBy) };
    },
    weighPreview: (request) => weighPreview({ ...this.root(), coming: this.comingFor(request)?.outputs }, request),
    compareTexture: ({ source, texture: path, level, ...which }) => {
      const [root, coming] = [this.root(which.android), this.comingFor({ source, ...which })];
      const found = (coming ?? loadDetails(root, source))?.details?.textures.find((each) => each.path === path);
      if (!found) throw new Error(`${source} no longer uses that texture.`);
      const texture = { ...found, path: coming?.outputs.get(path)?.file ?? path };
      const request = requestOf(root, source, '');
      const { blenderJob: job } = request;
      const exported = job && (cachedResult(root, source, job) ?? (coming && forecastResult(root, source, job)));
      if (job && !exported) throw new Error(`${source} has changed. Reimport it to compare its textures.`);
      return this.pool.run('compareTexture', { ...request, exported, texture, level });
    },
    loadThumbnail: ({ source, revision }) => loadThumbnail(this.root(), source, revision),
    saveThumbnail: ({ source, revision, png }) => saveThumbnail(this.root(), source, revision, png),
    saveIcon: ({ source, revision, png }) => this.inTurn(() => this.project.saveIcon(source, revision, png)),
    loadCatalog: () => loadCatalog(this.root()),
    listSlotImages: () => this.slotImages.list(this.root()),
    loadImageThumbnail: ({ path, isInGame, android }) =>
      this.slotImages.thumbnail(isInGame ? this.root(android).assetsRoot : this.project.folder, path),
    addSlotImage: ({ source, file }) => this.slotImages.add(this.root(), this.known(source), file),
    loadEdits: (source) => loadAllEdits(this.plan(), this.known(source), this.forecasts.comingOf(source)),
    changeEdits: (changes) => {
      for (const { source, patches } of changes) {
        const users = changeAllEdits(this.plan(), this.known(source), patches, this.forecasts.comingOf(source));
        for (const user of users) this.applyEditsOf(user);
      }
    },
    moveEdits: ({ from, to }) => {
      if (to === undefined) discardEdits(this.project.folder, this.known(from));
      else moveEdits(this.project.folder, this.known(from), this.known(to));
      this.applyEditsOf(to ?? from);
    },
    addClipFiles: ({ source, files }) => addClipFiles(this.project.folder, this.known(source), files),
    addFiles: (request) => {
      const { folder, blender } = this.project;
      if (request.into && !this.plan().folders.includes(`${request.into}/`))
        throw new Error(`${request.into} is no longer in the export folder.`);
      const listUsedFiles = (model: string) => this.pool.run('listUsedFiles', model);
      return this.inTurn(() => addFiles(folder, request, { listUsedFiles, blender }));
    },
    changeSettings: (patches) => this.changeSettings(patches),
    addPath: ({ list, path }) => {
      const { folder } = this.project;
      this.changeSettings([
        { path: [list], value: [...new Set([...describeProject(folder)[list], relativePath(folder, path)])] },
      ]);
    },
    listBackups: () => listBackups(this.project.folder).filter(({ files }) => files.length),
    prune: () =>
      this.inTurn(async () => (await this.project.reimport({ include: () => false, leftovers: 'prune' })).pruned ?? []),
    restoreBackup: (id) => this.inTurn(() => this.project.restore(id)),
    writeJava: async (kind) => {
      const { writeProjectJava } = await import('@main/java/forProject');
      return this.watch.inTurn(async () =>
        writeProjectJava(kind, this.root(), describeProject(this.project.folder).java),
      );
    },
    showInGame: (changes) => changes.forEach((change) => this.link.tell({ type: 'parameter', ...change })),
  };

  constructor(
    { folder, preferences, reimportAtOnce }: SessionOptions,
    tell: (event: StudioEvent) => void,
    log: (text: string) => void,
  ) {
    this.state = new StatePublisher(tell);
    this.project = new Project(folder, this.pool, { defersBakes: true });
    this.watch = new ProjectWatch(this.project, {
      onPlan: (plans) => {
        this.lastPlans = plans;
        this.link.follow(plans[0].root);
        this.bakes.follow(plans[0]);
        this.forecasts.follow(plans[0]);
        this.state.setAssets(statesOf(plans));
        this.state.set({
          project: describeProject(this.project.folder),
          orphanedEdits: plans[0].orphanedEdits,
          folders: ownFoldersOf(plans[0].root, plans[0].folders),
          ...noticesOf(plans[0]),
          progress: null,
        });
      },
      onProgress: (progress) => {
        this.forecasts.pause();
        this.state.set({ progress });
      },
      onAsset: (asset) => this.state.setAsset(asset),
      onReport: (report) => logLinesOf(report).forEach(log),
      onProblem: (problem) => this.state.set({ problem, progress: null }),
      onRecovery: () => this.state.set({ problem: null }),
    });
    this.follow(preferences);
    this.begin(reimportAtOnce);
  }

  changePreferences(preferences: PipelinePreferences): void {
    this.follow(preferences);
    if (this.lastPlans.length) void this.watch.refresh();
  }

  async close(): Promise<void> {
    this.link.usePort(undefined);
    this.bakes.close();
    await Promise.all([this.forecasts.close(), this.watch.close()]);
  }

  private follow({ automatic, blender, trustedFolders, link, linkPort }: PipelinePreferences): void {
    this.watch.automatic = automatic;
    this.project.runsScripts = trustedFolders.includes(this.project.folder);
    this.link.usePort(link ? linkPort : undefined);
    for (const each of [this.project, this.bakes, this.forecasts]) each.blender.prefer(blender || undefined);
    this.forecasts.configure({ isWanted: !automatic, runsScripts: this.project.runsScripts });
  }

  /** Gives the last plan, because making one afresh could reload the ledger under a running reimport. */
  private plan(android?: boolean): Plan {
    const plans = this.lastPlans.length ? this.lastPlans : this.project.plan();
    return plans.find(({ root }) => android && root.name === 'android') ?? plans[0];
  }

  private root(android?: boolean): Root {
    return this.plan(android).root;
  }

  private comingFor({ source, coming }: { source: string; coming?: boolean }): ComingVersion | undefined {
    const found = coming ? this.forecasts.comingOf(source) : undefined;
    if (coming && !found) throw new Error(`${source} has changed meanwhile. Select it again.`);
    return found;
  }

  /** Changes the assets root between two reimports, and shows the result. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.watch.inTurn(work).finally(() => void this.watch.refresh());
  }

  /** The window may name only sources that it was told of, so that it reaches no other file. */
  private known(source: string): string {
    const plan = this.lastPlans.at(0);
    if (plan?.assets.some(({ state }) => state.source === source) || plan?.orphanedEdits.includes(source))
      return source;
    throw new Error(`${source} is no longer in the export folder.`);
  }

  /** Edits that come while a reimport waits for its turn share it. An edit takes no other change into the game. */
  private applyEditsOf(source: string): void {
    const isWaiting = this.edited.size > 0;
    this.edited.add(source);
    if (isWaiting) return;
    const sources = new Set<string>();
    void this.watch.inTurn(async () => {
      for (const each of this.edited) sources.add(each);
      this.edited.clear();
    });
    void this.watch.reimport({
      include: ({ state, hasWaitingChange }) =>
        sources.has(state.source) && state.status !== 'removed' && !hasWaitingChange,
    });
  }

  private changeSettings(patches: Patch[]): void {
    changeSettings(this.project.folder, patches);
    this.state.set({ project: describeProject(this.project.folder) });
    void this.watch.refresh();
  }

  private begin(reimportAtOnce: boolean): void {
    void this.project.warmUp();
    try {
      const project = describeProject(this.project.folder);
      this.state.set({ project });
      if (project.assetsRoot === undefined) return;
    } catch {
      // Damaged settings: the watch reports them, and notices when they are repaired.
    }
    void (reimportAtOnce ? this.watch.reimport() : this.watch.refresh());
  }
}
