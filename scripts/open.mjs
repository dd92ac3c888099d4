// This serves "jme-studio open" in an npm package.
import { electronRuntime } from './electronRuntime.mjs';
import { openApp } from './openApp.mjs';

openApp(electronRuntime());
