/** A binding is its modifiers and a mouse button or a key, named as in `KeyboardEvent.code`: `Ctrl+Shift+KeyZ`. */
export type Bindings = Record<ActionName, string[]>;

export const INPUT_PRESETS = ['standard', 'blender'] as const;
export type InputPreset = (typeof INPUT_PRESETS)[number];

interface Action {
  label: string;
  group: 'Camera' | 'In flight' | 'Viewport' | 'Objects' | 'Animation' | 'Studio';
  /** Lasts while a mouse button is held, and is bound to one. */
  isDrag?: boolean;
  standard: string[];
  blender?: string[];
}

// prettier-ignore
const DEFINITIONS = {
  orbit: { label: 'Orbit', group: 'Camera', isDrag: true, standard: ['MouseLeft'], blender: ['MouseMiddle', 'Alt+MouseLeft'] },
  pan: { label: 'Pan', group: 'Camera', isDrag: true, standard: ['MouseMiddle', 'Shift+MouseLeft'], blender: ['Shift+MouseMiddle', 'Alt+Shift+MouseLeft'] },
  zoom: { label: 'Zoom', group: 'Camera', isDrag: true, standard: ['Ctrl+MouseLeft'], blender: ['Ctrl+MouseMiddle', 'Ctrl+Alt+MouseLeft'] },
  fly: { label: 'Fly', group: 'Camera', isDrag: true, standard: ['MouseRight', 'Shift+MouseRight'] },
  toggleFlight: { label: 'Fly by keys', group: 'Camera', standard: ['Shift+KeyF'], blender: ['Shift+Backquote'] },
  frameSelected: { label: 'Frame selected', group: 'Camera', standard: ['KeyF'], blender: ['NumpadDecimal'] },
  frameAll: { label: 'Frame all', group: 'Camera', standard: ['Home'] },
  viewFront: { label: 'View from the front', group: 'Camera', standard: ['Digit1', 'Numpad1'] },
  viewBack: { label: 'View from the back', group: 'Camera', standard: ['Ctrl+Digit1', 'Ctrl+Numpad1'] },
  viewRight: { label: 'View from the right', group: 'Camera', standard: ['Digit3', 'Numpad3'] },
  viewLeft: { label: 'View from the left', group: 'Camera', standard: ['Ctrl+Digit3', 'Ctrl+Numpad3'] },
  viewTop: { label: 'View from above', group: 'Camera', standard: ['Digit7', 'Numpad7'] },
  viewBottom: { label: 'View from below', group: 'Camera', standard: ['Ctrl+Digit7', 'Ctrl+Numpad7'] },
  viewCamera: { label: 'View through the next camera', group: 'Camera', standard: ['Digit0', 'Numpad0'] },
  orbitLeft: { label: 'Orbit left', group: 'Camera', standard: ['Digit4', 'Numpad4'] },
  orbitRight: { label: 'Orbit right', group: 'Camera', standard: ['Digit6', 'Numpad6'] },
  orbitUp: { label: 'Orbit up', group: 'Camera', standard: ['Digit8', 'Numpad8'] },
  orbitDown: { label: 'Orbit down', group: 'Camera', standard: ['Digit2', 'Numpad2'] },
  panLeft: { label: 'Pan left', group: 'Camera', standard: ['Ctrl+Digit4', 'Ctrl+Numpad4'] },
  panRight: { label: 'Pan right', group: 'Camera', standard: ['Ctrl+Digit6', 'Ctrl+Numpad6'] },
  panUp: { label: 'Pan up', group: 'Camera', standard: ['Ctrl+Digit8', 'Ctrl+Numpad8'] },
  panDown: { label: 'Pan down', group: 'Camera', standard: ['Ctrl+Digit2', 'Ctrl+Numpad2'] },
  zoomIn: { label: 'Zoom in', group: 'Camera', standard: ['Equal', 'NumpadAdd'] },
  zoomOut: { label: 'Zoom out', group: 'Camera', standard: ['Minus', 'NumpadSubtract'] },
  flyForward: { label: 'Fly forward', group: 'In flight', standard: ['KeyW'] },
  flyBack: { label: 'Fly back', group: 'In flight', standard: ['KeyS'] },
  flyLeft: { label: 'Fly left', group: 'In flight', standard: ['KeyA'] },
  flyRight: { label: 'Fly right', group: 'In flight', standard: ['KeyD'] },
  flyDown: { label: 'Fly down', group: 'In flight', standard: ['KeyQ'] },
  flyUp: { label: 'Fly up', group: 'In flight', standard: ['KeyE'] },
  lookLeft: { label: 'Look left', group: 'In flight', standard: ['ArrowLeft'] },
  lookRight: { label: 'Look right', group: 'In flight', standard: ['ArrowRight'] },
  lookUp: { label: 'Look up', group: 'In flight', standard: ['ArrowUp'] },
  lookDown: { label: 'Look down', group: 'In flight', standard: ['ArrowDown'] },
  flyFaster: { label: 'Fly faster', group: 'In flight', standard: ['Equal', 'NumpadAdd'] },
  flySlower: { label: 'Fly slower', group: 'In flight', standard: ['Minus', 'NumpadSubtract'] },
  toggleGrid: { label: 'Grid', group: 'Viewport', standard: ['KeyG'] },
  toggleWireframe: { label: 'Wireframe', group: 'Viewport', standard: ['KeyW'], blender: ['Shift+KeyZ'] },
  toggleNormals: { label: 'Normals', group: 'Viewport', standard: ['KeyN'] },
  toggleSkeleton: { label: 'Skeleton', group: 'Viewport', standard: ['KeyS'] },
  toggleBounds: { label: 'Bounds', group: 'Viewport', standard: ['KeyB'] },
  togglePhysics: { label: 'Collision shapes', group: 'Viewport', standard: ['KeyC'] },
  toggleShadows: { label: 'Shadows', group: 'Viewport', standard: ['KeyL'] },
  flipVersion: { label: 'Before or after the reimport', group: 'Viewport', standard: ['Backslash'] },
  hideSelected: { label: 'Hide in the viewport', group: 'Objects', standard: ['KeyH'] },
  isolateSelected: { label: 'Isolate in the viewport', group: 'Objects', standard: ['Shift+KeyH'] },
  showHidden: { label: 'Show all in the viewport', group: 'Objects', standard: ['Alt+KeyH'] },
  playPause: { label: 'Play or pause', group: 'Animation', standard: ['Space'] },
  previousFrame: { label: 'Previous frame', group: 'Animation', standard: ['Comma'], blender: ['ArrowLeft'] },
  nextFrame: { label: 'Next frame', group: 'Animation', standard: ['Period'], blender: ['ArrowRight'] },
  rewind: { label: 'Go to the start', group: 'Animation', standard: ['Shift+Comma'], blender: ['Shift+ArrowLeft'] },
  reimport: { label: 'Reimport changed', group: 'Studio', standard: ['Ctrl+KeyR'] },
  findAsset: { label: 'Find an asset', group: 'Studio', standard: ['Ctrl+KeyP'] },
  findObject: { label: 'Find an object', group: 'Studio', standard: ['Ctrl+KeyF'] },
  undo: { label: 'Undo', group: 'Studio', standard: ['Ctrl+KeyZ'] },
  redo: { label: 'Redo', group: 'Studio', standard: ['Ctrl+Shift+KeyZ', 'Ctrl+KeyY'] },
  openFolder: { label: 'Open an export folder', group: 'Studio', standard: ['Ctrl+KeyO'] },
  addFiles: { label: 'Add files', group: 'Studio', standard: ['Ctrl+KeyI'] },
  addFolder: { label: 'Add a folder of files', group: 'Studio', standard: [] },
  openBackups: { label: 'Restore a backup', group: 'Studio', standard: [] },
  openJava: { label: 'Typed materials and Java helpers', group: 'Studio', standard: [] },
  toggleProblems: { label: 'Problems', group: 'Studio', standard: ['Ctrl+Shift+KeyM'] },
  openHelp: { label: 'Manual', group: 'Studio', standard: ['F1'] },
  openSettings: { label: 'Settings', group: 'Studio', standard: ['Ctrl+Comma'] },
} satisfies Record<string, Action>;

export type ActionName = keyof typeof DEFINITIONS;

export const ACTIONS: Record<ActionName, Action> = DEFINITIONS;
export const ACTION_NAMES = Object.keys(ACTIONS) as ActionName[];

export function bindingsOf(preset: InputPreset, overrides: Record<string, string[] | undefined>): Bindings {
  const entries = ACTION_NAMES.map((name) => [
    name,
    overrides[name] ?? ACTIONS[name][preset] ?? ACTIONS[name].standard,
  ]);
  return Object.fromEntries(entries) as Bindings;
}

/** Such an action has its keys only while the camera flies, so other actions may have the same ones. */
export const isInFlight = (name: ActionName): boolean => ACTIONS[name].group === 'In flight';

/** More than one is a conflict. */
export function actionsBoundTo(bindings: Bindings, binding: string, inFlight = false): ActionName[] {
  return ACTION_NAMES.filter((name) => isInFlight(name) === inFlight && bindings[name].includes(binding));
}

/** A conflict goes to the action that the user has rebound, so that a new default never takes a binding away. */
export function winnerAmong(actions: ActionName[], overrides: object): ActionName | undefined {
  return actions.find((name) => name in overrides) ?? actions.at(0);
}

/**
 * These keys go by their place, so that W, A, S and D lie together on every layout. Modifiers do not count, because
 * Shift hurries and others may be held for the mouse button.
 */
export function flightActionOf(bindings: Bindings, code: string): ActionName | undefined {
  return ACTION_NAMES.filter(isInFlight).find((name) => bindings[name].some((each) => each.split('+').at(-1) === code));
}

interface Modifiers {
  ctrlKey: boolean;
  metaKey: boolean;
  altKey: boolean;
  shiftKey: boolean;
}

interface KeyPress {
  code: string;
  key?: string;
}

const SIGNS: Record<string, string | undefined> = {
  ',': 'Comma',
  '.': 'Period',
  '-': 'Minus',
  '=': 'Equal',
  '+': 'Equal',
  '\\': 'Backslash',
};

/**
 * Names a key by what is printed on it, so that Ctrl+Z undoes on every layout. Digits and the letters of other
 * alphabets go by their place, since French digits need Shift and a Russian keyboard has no Z.
 */
export function nameOfKey({ code, key = '' }: KeyPress): string {
  if (/^(Digit|Numpad)/.test(code)) return code;
  return /^[a-z]$/i.test(key) ? `Key${key.toUpperCase()}` : (SIGNS[key] ?? code);
}

/** Command counts as Ctrl, so that one set of bindings suits every system. */
export function bindingOf(event: Modifiers & (KeyPress | { button: number }), byPlace = false): string {
  const input =
    'code' in event
      ? nameOfKey(byPlace ? { code: event.code } : event)
      : `Mouse${['Left', 'Middle', 'Right'][event.button] ?? event.button + 1}`;
  const modifiers = [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...modifiers.filter(Boolean), input].join('+');
}

const KEY_LABELS: Record<string, string | undefined> = {
  Backquote: '`',
  Comma: ',',
  Period: '.',
  Equal: '=',
  Minus: '-',
  Backslash: '\\',
  NumpadDecimal: 'Num .',
  NumpadAdd: 'Num +',
  NumpadSubtract: 'Num -',
};

export function labelOfBinding(binding: string): string {
  const label = (part: string): string =>
    KEY_LABELS[part] ??
    part
      .replace(/^(Key|Digit|Arrow)/, '')
      .replace(/^Numpad/, 'Num ')
      .replace(/^Mouse(\D+)/, '$1 mouse');
  return binding.split('+').map(label).join('+');
}
