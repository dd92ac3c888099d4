import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { app, dialog, nativeTheme, shell, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { withUpdates } from '@common/assets';
import { EVENT_CHANNEL } from '@common/ipc/bridge';
import type { Handlers, RequestInput, SHELL_REQUESTS, StudioEvent } from '@common/ipc/contract';
import { NO_PROJECT, type StudioState } from '@common/ipc/state';
import { preferencesSchema } from '@common/preferences';
import { SLOT_IMAGE_EXTENSIONS } from '@common/materials/slotImages';
import { explain } from '@main/base/errors';
import { ADD_ON_FILE, installAddOn, packAddOn } from '@main/blender/addOn';
import { openInBlender } from '@main/blender/openWindow';
import { createPropertiesFile } from '@main/preview/catalog';
import { statIfPresent, writeAtomically } from '@main/base/files';
import { SETTINGS_FILE } from '@main/store/projectFile';
import { requireFolder } from '@main/store/root';
import { log } from './log';
import { PIPELINE_PREFERENCES } from './pipelineMessages';
import { PipelineProcess } from './pipelineProcess';
import type { PreferencesFile } from './preferences';
import { installSample, installScriptExamples } from './sample';

const MOST_RECENT_FOLDERS = 8;
const PROMPTS: Record<RequestInput<'choosePath'>, OpenDialogOptions> = {
  export: { title: 'Choose the folder that Blender exports to', properties: ['openDirectory', 'createDirectory'] },
  assetsRoot: { title: "Choose the game's assets root", properties: ['openDirectory', 'createDirectory'] },
  blender: { title: 'Choose Blender, or a Python that has bpy', properties: ['openFile', 'noResolveAliases'] },
  script: {
    title: 'Choose a script',
    properties: ['openFile'],
    filters: [{ name: 'Scripts', extensions: ['js', 'ts'] }],
  },
  image: {
    title: 'Choose an image',
    properties: ['openFile'],
    filters: [{ name: 'Images', extensions: SLOT_IMAGE_EXTENSIONS }],
  },
  library: {
    title: 'Choose a jar with material definitions',
    properties: ['openFile'],
    filters: [{ name: 'Java libraries', extensions: ['jar'] }],
  },
};

const CLIP_PROMPT: OpenDialogOptions = {
  title: 'Choose files with clips',
  properties: ['openFile', 'multiSelections'],
  filters: [{ name: 'Models', extensions: ['fbx', 'glb', 'gltf', 'dae'] }],
};

const ADD_PROMPTS: Record<RequestInput<'chooseFilesToAdd'>, OpenDialogOptions> = {
  files: { title: 'Choose files to copy into the project', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Choose a folder to copy into the project', properties: ['openDirectory', 'multiSelections'] },
};

/** The main process's side of the app. It keeps the state, so that a reloaded window finds everything as it was. */
export class Studio {
  readonly pipeline = new PipelineProcess((event) => this.tell(event));
  private readonly state: StudioState;

  readonly handlers: Handlers<typeof SHELL_REQUESTS> = {
    getState: () => this.state,
    choosePath: (purpose) => this.choosePath(purpose),
    chooseClipFiles: async () =>
      (await dialog.showOpenDialog(this.window, { ...CLIP_PROMPT, defaultPath: this.dialogFolder() })).filePaths,
    chooseFilesToAdd: async (what) =>
      (await dialog.showOpenDialog(this.window, { ...ADD_PROMPTS[what], defaultPath: this.dialogFolder() })).filePaths,
    isProject: (path) => basename(path) === SETTINGS_FILE || Boolean(statIfPresent(join(path, SETTINGS_FILE))),
    openFolder: (path) => this.open(path, false),
    openSample: async () => this.open(await installSample(), true),
    closeProject: () => (this.close(), this.setPreferences({ openFolder: '' })),
    logError: (text) => log(`In the window: ${text}`),
    setPreferences: (changes) => this.setPreferences(changes),
    reveal: (request) => this.reveal(request),
    revealFolder: (path) => shell.showItemInFolder(this.locate(path, ['', ...this.state.folders])),
    openInBlender: (source) =>
      openInBlender(
        this.locate(source, this.state.assets?.map((asset) => asset.source) ?? []),
        this.state.preferences.blender || undefined,
      ),
    openWebPage: (url) => shell.openExternal(url),
    saveAddOn: () => this.saveAddOn(),
    installAddOn: () => installAddOn(this.state.preferences.blender || undefined),
    revealScriptExamples: async () =>
      this.state.project && shell.showItemInFolder(await installScriptExamples(this.state.project.folder)),
    revealPropertiesFile: () =>
      this.state.project && shell.showItemInFolder(createPropertiesFile(this.state.project.folder)),
  };

  constructor(
    private readonly window: BrowserWindow,
    private readonly preferencesFile: PreferencesFile,
  ) {
    this.state = { ...NO_PROJECT, preferences: preferencesFile.loaded, preferencesProblem: preferencesFile.problem };
    nativeTheme.themeSource = this.state.preferences.theme;
  }

  tell(event: StudioEvent): void {
    if (event.name === 'state' && event.payload.problem) log(event.payload.problem);
    if (event.name === 'state') Object.assign(this.state, event.payload);
    if (event.name === 'assetsChanged') this.state.assets &&= withUpdates(this.state.assets, event.payload);
    if (!this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event);
  }

  /** For work that the window did not ask for, and so cannot be answered with an error. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.tell({ name: 'state', payload: { problem: explain(error) } });
    }
  }

  /** Without one, Electron starts every dialog in Downloads. */
  private dialogFolder(): string {
    const { project, preferences } = this.state;
    return project?.folder ?? preferences.recentFolders.map(dirname).find(existsSync) ?? app.getPath('home');
  }

  private async choosePath(purpose: RequestInput<'choosePath'>): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      ...PROMPTS[purpose],
      defaultPath: this.dialogFolder(),
    });
    return filePaths.at(0);
  }

  private async saveAddOn(): Promise<string | undefined> {
    const { filePath } = await dialog.showSaveDialog(this.window, {
      title: 'Save the Blender add-on',
      defaultPath: join(app.getPath('downloads'), ADD_ON_FILE),
    });
    if (filePath) writeAtomically(filePath, packAddOn());
    return filePath || undefined;
  }

  /** A dropped model stands for its folder. */
  private open(path: string, reimportAtOnce: boolean): void {
    const folder = statIfPresent(path)?.isFile() ? dirname(resolve(path)) : resolve(path);
    requireFolder(folder);
    const { preferences } = this.state;
    this.close();
    this.pipeline.start({ folder, preferences, reimportAtOnce });
    this.window.setTitle(`${folder} – ${app.name}`);
    log(`Opened ${folder}`);
    this.setPreferences({
      openFolder: folder,
      recentFolders: [...new Set([folder, ...preferences.recentFolders])].slice(0, MOST_RECENT_FOLDERS),
    });
  }

  private close(): void {
    this.pipeline.stop();
    this.window.setTitle(app.name);
    this.tell({ name: 'state', payload: NO_PROJECT });
  }

  private setPreferences(changes: RequestInput<'setPreferences'>): void {
    const preferences = preferencesSchema.parse({ ...this.state.preferences, ...changes });
    nativeTheme.themeSource = preferences.theme;
    if (PIPELINE_PREFERENCES.some((key) => key in changes)) this.pipeline.setPreferences(preferences);
    this.tell({ name: 'state', payload: { preferences } });
    this.preferencesFile.save(preferences);
  }

  /** The window may name only what it was told of, so that it reaches no other file. */
  private locate(path: string, known: string[]): string {
    if (!this.state.project || !known.includes(path)) throw new Error(`${path} is no longer in the export folder.`);
    return join(this.state.project.folder, path);
  }

  private reveal({ source, side, output }: RequestInput<'reveal'>): void {
    const { project, assets } = this.state;
    const asset = assets?.find((candidate) => candidate.source === source);
    const [root, path] =
      side === 'source'
        ? [project?.folder, asset?.source]
        : [project?.assetsRoot, asset?.outputs.find((each) => each === (output ?? each))];
    if (root && path) shell.showItemInFolder(join(root, path));
  }
}
