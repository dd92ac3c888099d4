// Loaded before the command line, with `node -r`. It lets calls through to the real file system, except those that FAULT picks.
const fs = process.getBuiltinModule('fs');
const { isMainThread } = process.getBuiltinModule('worker_threads');

const { calls, path = '', inWorker = false, after = 0, times = Infinity, action } = JSON.parse(process.env.FAULT);
const real = { ...fs };
let seen = 0;

function strike(name, [file, content]) {
  if (action.copy) return real.copyFileSync(...action.copy);
  if (/^(write|append)/.test(name)) real[name](file, content.slice(0, content.length / 2));
  if (action === 'kill') process.kill(process.pid, 'SIGKILL');
  if (action === 'exit') process.exit(9);
  throw Object.assign(new Error(action), { code: action, path: /^(write|append)/.test(name) ? undefined : file });
}

let depth = 0;
for (const name of inWorker === isMainThread ? [] : calls) {
  fs[name] = (...args) => {
    const isPicked = !depth++ && new RegExp(path).test(args[0]) && ++seen > after && seen <= after + times;
    try {
      if (isPicked) strike(name, args);
      return real[name](...args);
    } finally {
      depth--;
    }
  };
}
