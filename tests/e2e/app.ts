import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron, type ElectronApplication, type Locator, type Page } from 'playwright-core';
import { electronRuntime } from '../../scripts/electronRuntime.mjs';
import { scratchFolder, writeFiles } from '../support/files';
import { TestProject } from '../support/project';

/** A project whose assets root is chosen already. */
export function configuredProject(files = {}) {
  return new TestProject({
    'jme-studio.json': JSON.stringify({ version: 1, assetsRoot: '../game/src/main/resources', lighting: 'none' }),
    ...files,
  });
}

export function sidecarOf(project: TestProject, source: string) {
  try {
    return JSON.parse(readFileSync(join(project.folder, `${source}.import.json`), 'utf8'));
  } catch {
    return undefined;
  }
}

/** The real app in a real Electron, driven as a user would. */
export class App {
  /** What the page has logged as an error. */
  readonly errors: string[] = [];

  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    readonly userData: string,
  ) {
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    page.on('pageerror', (error) => this.errors.push(String(error)));
    page.setDefaultTimeout(45_000);
  }

  static async start({ folder = '', userData = scratchFolder(), preferences = undefined, keepsSize = false } = {}) {
    if (preferences) writeFiles(userData, { 'preferences.json': JSON.stringify(preferences) });
    const electron = await _electron.launch({
      executablePath: (process.env.JME_STUDIO_ELECTRON ??= electronRuntime()),
      args: ['.', '--no-sandbox', '--enable-unsafe-swiftshader', `--user-data-dir=${userData}`, folder].filter(Boolean),
    });
    const app = new App(electron, await electron.firstWindow(), userData);
    if (!keepsSize) await app.resize(1280, 720);
    return app;
  }

  resize(width: number, height: number) {
    return this.electron.evaluate(
      ({ BrowserWindow }, [across, down]) => BrowserWindow.getAllWindows()[0].setContentSize(across, down),
      [width, height],
    );
  }

  /** Frames are drawn in software here, so a test that draws many gains from a small viewport. */
  shrinkViewport(side: number) {
    return this.page.addStyleTag({ content: `canvas { max-width: ${side}px; max-height: ${side}px }` });
  }

  close() {
    return this.electron.close();
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  /** The input or select with this label. */
  control(label: string, within: Page | Locator = this.page) {
    return within.locator(`:is(input, select)[aria-label="${label}"]`);
  }

  async type(label: string, text: string | number, within?: Locator) {
    await this.control(label, within).fill(String(text));
    await this.control(label, within).dispatchEvent('change');
    await this.control(label, within).blur();
  }

  choose(label: string, option: string, within?: Locator) {
    return this.control(label, within).selectOption({ label: option });
  }

  async tab(name: string) {
    const tab = this.page.getByRole('tab', { name, exact: true });
    if (!['Looks', 'Effects'].includes(name) || (await tab.count())) return tab.click();
    await this.button('More tabs').click();
    await this.page.getByRole('menuitem', { name }).click();
  }

  /** Chooses from one of the viewport's menus. */
  async viewportMenu(menu: 'View' | 'More overlays', item: string) {
    await this.button(menu, this.region('Viewport')).click();
    await this.page.getByRole('menu').getByLabel(item, { exact: true }).click();
    await this.page.getByRole('menu').waitFor({ state: 'detached' });
  }

  /** Fills a texture slot with the first match of its picker. */
  async pickTexture(slot: string, search: string) {
    await this.button(new RegExp(`^${slot}: `)).click();
    await this.control('Find a texture, or type a path').fill(search);
    await this.page.getByRole('listbox', { name: 'Textures' }).getByRole('option').first().waitFor();
    await this.page.keyboard.press('Enter');
  }

  menu(name: string) {
    return this.electron.evaluate(({ Menu }, wanted) => {
      Menu.getApplicationMenu()
        .items.flatMap(({ submenu }) => submenu.items)
        .find(({ label }) => label === wanted)
        .click();
    }, name);
  }

  asset(source: string, status = '') {
    return this.page.locator(`[data-source="${source}"]${status && `[data-status="${status}"]`}`);
  }

  /** The export folder itself has the empty path. */
  folder(path: string) {
    return this.page.locator(`[data-folder="${path}"]`);
  }

  /** Chooses in the library's menu, as in `arrange('Sort by', 'Name')`. */
  async arrange(menu: 'Sort by' | 'Kind' | 'Status', option: string) {
    await this.button('Sort and filter').click();
    await this.page.getByRole('menuitem', { name: menu }).click();
    await this.page.getByRole('menuitemradio', { name: option, exact: true }).press('Enter');
  }

  /** Unfolds the rarer import settings. */
  async moreSettings(within: Page | Locator = this.page) {
    const button = this.button('More settings', within);
    if ((await button.getAttribute('aria-expanded')) === 'false') await button.click();
  }

  async dropFiles(files: string[], on: Locator) {
    const { x, y, width, height } = await on.boundingBox();
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { x: x + width / 2, y: y + height / 2, data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, ...drag });
  }

  /** Answers the next native file dialog. */
  answerDialog(path: string) {
    return this.electron.evaluate(({ dialog }, answer) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [answer] });
    }, path);
  }

  async reimport() {
    await this.button(/^Reimport \d+ changed/).click();
    await this.button(/All up to date|Nothing to reimport/).waitFor({ timeout: 150_000 });
  }

  async open(source: string) {
    await this.control('Search assets').fill(source);
    await this.asset(source).click();
    await this.control('Search assets').fill('');
    await this.page
      .getByRole('tree', { name: 'Objects' })
      .getByRole('treeitem', { name: source.replace(/^.*\/|\.\w+$/g, ''), exact: true })
      .first()
      .waitFor();
    await this.settle();
  }

  get canvas() {
    return this.page.getByRole('img', { name: 'Preview', exact: true });
  }

  async frames() {
    return Number(await this.page.locator('canvas[data-frames]').getAttribute('data-frames'));
  }

  /** Waits until the viewport has stopped drawing. */
  async settle() {
    for (let last = -1; last !== (last = await this.frames());) await sleep(150);
  }

  /** The middle square of the viewport at some size, as RGBA on black. */
  async picture(size = 64) {
    const data = await this.canvas.evaluate((canvas: HTMLCanvasElement, side) => {
      const context = new OffscreenCanvas(side, side).getContext('2d');
      context.fillRect(0, 0, side, side);
      context.imageSmoothingQuality = 'high';
      context.drawImage(canvas, (canvas.width - canvas.height) >> 1, 0, canvas.height, canvas.height, 0, 0, side, side);
      // Text crosses to the test many times as fast as a list of numbers.
      return context.getImageData(0, 0, side, side).data.join();
    }, size);
    return { width: size, height: size, data: Uint8Array.from(data.split(','), Number) };
  }

  /** The viewport's colour at shares of its middle square, in words where it is a plain one. */
  async colorAt(x = 0.5, y = 0.5) {
    const { data } = await this.picture();
    const at = (Math.floor(y * 64) * 64 + Math.floor(x * 64)) * 4;
    const channels = [...data.subarray(at, at + 3)];
    const bright = channels.map((value) => Number(value > 60 && value > Math.max(...channels) * 0.6)).join('');
    return (
      { '000': 'nothing', '100': 'red', '010': 'green', '001': 'blue', '110': 'yellow', '111': 'white' }[bright] ??
      channels.join()
    );
  }

  async drag(from: number[], to: number[], button: 'left' | 'middle' | 'right' = 'left') {
    const { x, y, width, height } = await this.canvas.boundingBox();
    await this.page.mouse.move(x + width * from[0], y + height * from[1]);
    await this.page.mouse.down({ button });
    await this.page.mouse.move(x + width * to[0], y + height * to[1], { steps: 3 });
    await this.page.mouse.up({ button });
    await this.settle();
  }
}
