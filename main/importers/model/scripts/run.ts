import { createContext, Script } from 'node:vm';
import { transform } from 'sucrase';
import { InputError } from '@main/base/errors';

export interface ScriptFile {
  /** This is the path as the user gave it. */
  path: string;
  text: string;
}

const LONGEST_RUN_SECONDS = 10;

const PORTING =
  'Groovy does not run here. Port it to a .js file, where the calls are the same: "def" becomes "const", ' +
  '"Geometry.class" becomes "Geometry", ".each { x -> … }" becomes ".forEach((x) => { … })", and "println" becomes "log.info".';

function failure(path: string, error: unknown): InputError {
  const {
    message = String(error),
    stack = '',
    loc,
  } = Object(error) as { message?: string; stack?: string; loc?: { line: number } };
  const line = loc?.line ?? /^:(\d+)/.exec(stack.split(path).find((part, i) => i && /^:\d/.test(part)) ?? '')?.[1];
  return new InputError(
    `${path}${line ? `:${line}` : ''}: ${message.replace(/ \(\d+:\d+\)$/, '').replace(/\.?$/, '.')}`,
    'Correct the script.',
  );
}

/** The context keeps scripts tidy and lets us stop them. It is no barrier: a script can do what its user can. */
export function runScript({ path, text }: ScriptFile, globals: object, seconds = LONGEST_RUN_SECONDS): void {
  if (/\.groovy$/i.test(path)) throw new InputError(`${path}: ${PORTING}`, '');
  if (!/\.[cm]?[jt]s$/i.test(path)) throw new InputError(`${path} is no script.`, 'Name a .js or .ts file.');
  const require = (name: string): never => {
    throw new Error(`A script cannot import "${name}". It has model, convert and log`);
  };
  try {
    // The transform keeps every line where it is.
    const { code } = transform(text, { transforms: /ts$/i.test(path) ? ['typescript', 'imports'] : ['imports'] });
    const context = createContext({ ...globals, require, exports: {} }, { microtaskMode: 'afterEvaluate' });
    new Script(code, { filename: path }).runInContext(context, { timeout: seconds * 1000, displayErrors: false });
  } catch (error) {
    if ((Object(error) as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      throw new InputError(`${path} was stopped after ${seconds} s.`, 'Look for an endless loop.');
    throw failure(path, error);
  }
}
