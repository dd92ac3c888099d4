import { cached } from '@common/collections';
import { srgbToLinear } from '@common/textures/srgb';
import { InputError, type Warn } from '@main/base/errors';
import { numbersOf, statementsOf, wordsOf, type Statement } from './statements';

/** Faces by their corners. Indices count from 0, and -1 is none. */
export interface ObjObject {
  starts: number[];
  points: number[];
  uvs: number[];
  normals: number[];
  /** By face. */
  materials: (string | undefined)[];
  /** By face; 0 is flat. */
  smoothingGroups: number[];
}

export interface ObjFile {
  points: number[];
  /** Linear, by point. Empty if no point has one. */
  colors: number[];
  uvs: number[];
  normals: number[];
  objects: Map<string, ObjObject>;
  libraries: string[];
}

function fault({ line }: Statement, cause: string): InputError {
  return new InputError(`Line ${line}: ${cause}.`);
}

class Parser {
  readonly file: ObjFile = { points: [], colors: [], uvs: [], normals: [], objects: new Map(), libraries: [] };
  private material?: string;
  private smoothingGroup = 0;
  /** Groups are objects too, unless the file names its objects. */
  private hasObjects = false;

  constructor(
    private objectName: string,
    private readonly warn: Warn,
  ) {}

  take(statement: Statement): void {
    const { keyword, rest } = statement;
    if (keyword === 'v') this.point(this.numbers(statement, 3));
    else if (keyword === 'vn') this.file.normals.push(...this.numbers(statement, 3).slice(0, 3));
    else if (keyword === 'vt') this.file.uvs.push(...[...this.numbers(statement, 1), 0].slice(0, 2));
    else if (keyword === 'f') this.face(wordsOf(rest), statement);
    else if (keyword === 'p') for (const word of wordsOf(rest)) this.face([word], statement);
    else if (keyword === 'l') wordsOf(rest).forEach((word, i, all) => i && this.face([all[i - 1], word], statement));
    else if (keyword === 'usemtl') this.material = rest;
    else if (keyword === 'mtllib') this.file.libraries.push(rest);
    else if (keyword === 's') this.smoothingGroup = rest === 'on' ? 1 : Number(rest) || 0;
    else if (keyword === 'o' || (keyword === 'g' && !this.hasObjects)) this.objectName = rest || this.objectName;
    else if (keyword === 'curv' || keyword === 'surf')
      this.warn('Its curves and NURBS surfaces are left out. Turn them into meshes before exporting.');
    this.hasObjects ||= keyword === 'o';
  }

  private numbers(statement: Statement, least: number): number[] {
    const numbers = numbersOf(statement.rest);
    if (numbers.length < least) throw fault(statement, `"${statement.keyword}" has too few numbers`);
    return numbers;
  }

  private point([x, y, z, ...color]: number[]): void {
    const { points, colors } = this.file;
    if (color.length >= 3) {
      while (colors.length < points.length) colors.push(NaN);
      colors.push(...color.slice(0, 3));
    } else if (colors.length) {
      colors.push(NaN, NaN, NaN);
    }
    points.push(x, y, z);
  }

  private face(words: string[], statement: Statement): void {
    const { points, uvs, normals, objects } = this.file;
    const object = cached(objects, this.objectName, () => ({
      ...{ starts: [0], points: [], uvs: [], normals: [], materials: [], smoothingGroups: [] },
    }));
    const indexOf = (text: string | undefined, count: number): number => {
      if (!text) return -1;
      const index = Number(text) < 0 ? count + Number(text) : Number(text) - 1;
      if (!Number.isInteger(index) || index < 0) throw fault(statement, `"${text}" is no number of a vertex`);
      return index;
    };
    for (const word of words) {
      const [point, uv, normal] = word.split('/');
      object.points.push(indexOf(point, points.length / 3));
      object.uvs.push(indexOf(uv, uvs.length / 2));
      object.normals.push(indexOf(normal, normals.length / 3));
    }
    object.starts.push(object.points.length);
    object.materials.push(this.material);
    object.smoothingGroups.push(this.smoothingGroup);
  }
}

/** Scanners write 0 to 255 where others write 0 to 1. A point without a colour has NaN, and becomes white. */
function linearColors(colors: number[]): number[] {
  const white = colors.some((value) => value >= 2) ? 255 : 1;
  return colors.map((value) => (Number.isNaN(value) ? 1 : srgbToLinear(value / white)));
}

/** Faces that no `o` or `g` comes before belong to an object called `defaultName`. */
export function parseObj(bytes: Uint8Array, defaultName: string, warn: Warn): ObjFile {
  const parser = new Parser(defaultName, warn);
  for (const statement of statementsOf(bytes)) parser.take(statement);
  const { points, objects } = parser.file;
  if (!points.length) throw new InputError('It has no vertices, so it is cut short or no Wavefront OBJ model.');
  if (!objects.size)
    for (let i = 1; i <= points.length / 3; i++) parser.take({ keyword: 'p', rest: String(i), line: 0 });
  return { ...parser.file, colors: linearColors(parser.file.colors) };
}
