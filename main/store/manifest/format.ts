/**
 * A manifest is the part of the ledger that holds on every clone. It lies among the outputs, and is committed with them.
 * Each line is whole by itself, so that git may keep the lines of both sides of a merge.
 */
import * as z from 'zod/mini';
import { cached } from '@common/collections';
import { costSchema } from '@common/cost/cost';
import { UsageError } from '@main/base/errors';
import { isRemote } from '@main/formats/shared/nearby';
import type { Dependency } from '../dependencies';
import type { AssetRecord, FileRecord } from '../ledger';

const VERSION = 1;

const below = z.string().check(z.refine((path) => !/^$|^\/|[\\:\0]|(^|\/)\.\.(\/|$)/.test(path)));
const texts = z.array(z.string());
const optionalText = z.optional(z.string());

const headerSchema = z.object({ version: z.number(), exportFolder: z.string(), label: z.optional(below) });
const fileSchema = z.object({ file: below, hash: z.string(), marks: optionalText, recipe: optionalText });
const assetSchema = z.object({
  ...{ source: z.string(), stem: below, converter: z.string(), settings: z.string(), made: optionalText },
  inputs: z.array(z.tuple([z.string(), z.string().check(z.refine((path) => !isRemote(path))), optionalText])),
  outputs: z.array(below),
  shares: z.optional(
    z.array(
      z.object({ kind: z.enum(['texture', 'material']), key: z.string(), name: z.string(), place: optionalText }),
    ),
  ),
  ...{ fingerprint: texts, warnings: z.optional(texts), awaitsBake: z.optional(z.boolean()) },
  // Advice that only a later release knows is no reason to convert the asset again.
  cost: z.catch(z.optional(costSchema), undefined),
});

export type Header = Omit<z.infer<typeof headerSchema>, 'version'>;

export interface Manifest {
  header?: Header;
  /** After a merge, a source or a file may have several versions. */
  assets: Map<string, { line: string; record: AssetRecord }[]>;
  files: Map<string, FileRecord[]>;
}

function recordOf({ inputs, warnings = [], ...asset }: z.infer<typeof assetSchema>): AssetRecord {
  const { converter, settings, stem, made, outputs, shares, fingerprint, awaitsBake, cost } = asset;
  return {
    ...{ converter, settings, stem, made, outputs, shares, fingerprint, awaitsBake, cost, warnings, firstSeen: 0 },
    inputs: inputs.map(([kind, path, hash]) => ({ kind: kind as Dependency['kind'], path, hash, stamp: '' })),
  };
}

function parseLine(line: string): object {
  try {
    return Object(JSON.parse(line)) as object;
  } catch {
    return {};
  }
}

/** Passes over conflict marks and whatever else it cannot read, which only costs converting those assets again. */
export function parseManifest(text: string, path: string): Manifest {
  const manifest: Manifest = { assets: new Map(), files: new Map() };
  for (const line of new Set(text.split(/\r?\n/).filter(Boolean))) {
    const json = parseLine(line);
    if ('source' in json) {
      const { data } = assetSchema.safeParse(json);
      if (data) cached(manifest.assets, data.source, () => []).push({ line, record: recordOf(data) });
    } else if ('file' in json) {
      const { data } = fileSchema.safeParse(json);
      if (data) cached(manifest.files, data.file, () => []).push(data);
    } else {
      const { data } = headerSchema.safeParse(json);
      if (data && data.version > VERSION) throw new UsageError(`${path} needs a newer jME Asset Studio. Update it.`);
      manifest.header ??= data;
    }
  }
  return manifest;
}

/** Places outside the export folder where a file was looked for in vain differ from one computer to the next. */
const isPortable = ({ kind, path, hash }: Dependency): boolean =>
  Boolean(hash) || !['standalone', 'companion'].includes(kind) || !/^\.\.\/|:/.test(path);

export function assetLine(source: string, record: AssetRecord): string {
  const { stem, converter, settings, made, outputs, shares, fingerprint, warnings, awaitsBake, cost } = record;
  const inputs = record.inputs.filter(isPortable).map(({ kind, path, hash }) => [kind, path, ...(hash ? [hash] : [])]);
  return JSON.stringify({
    ...{ source, stem, converter, settings, made, inputs, outputs },
    shares: shares?.map(({ kind, key, name, place }) => ({ kind, key, name, place })),
    ...{ fingerprint, warnings: warnings.length ? warnings : undefined, awaitsBake, cost },
  });
}

export const fileLine = (file: string, { hash, marks, recipe }: FileRecord): string =>
  JSON.stringify({ file, hash, marks, recipe });

/** The empty lines let tools that know no union merge still merge changes of neighbouring assets. */
export function manifestText({ exportFolder, label }: Header, lines: string[]): string {
  return `${[JSON.stringify({ version: VERSION, exportFolder, label }), ...lines].join('\n\n')}\n`;
}
