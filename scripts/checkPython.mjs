import { pythonWith } from './blenderRuntime.mjs';
import { run } from './commands.mjs';

const python = pythonWith('ruff==0.17.8', 'mypy==2.5.0');
run(python, ['-m', 'ruff', 'check', '--quiet']);
run(python, ['-m', 'ruff', 'format', '--check', '--quiet', 'resources']);
run(python, ['-m', 'mypy', '--no-error-summary']);
