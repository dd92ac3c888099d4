import { groupBy } from '@common/collections';
import type { MaterialDefinition, ParameterDefinition } from '@common/materials/definition';
import { withoutExtension } from '@main/store/outputNames';
import type { JavaClass } from './sources';
import { block, distinct, javadoc, pascalCase, quoted, spaced } from './syntax';

const math = (name: string): string => `com.jme3.math.${name}`;

/** By the `.j3md`'s type. Buffers and images are `Object`, because their classes differ between engine versions. */
const JAVA_TYPES = new Map([
  ...Object.entries({ Float: 'float', Int: 'int', Boolean: 'boolean', FloatArray: 'float[]', IntArray: 'int[]' }),
  ...['Vector2', 'Vector3', 'Vector4', 'Matrix3', 'Matrix4'].flatMap((name): [string, string][] => [
    [name, math(`${name}f`)],
    [`${name}Array`, math(`${name}f[]`)],
  ]),
  ...['Texture2D', 'Texture3D', 'TextureArray', 'TextureCubeMap'].map((name): [string, string] => [
    name,
    'com.jme3.texture.Texture',
  ]),
  ['Color', math('ColorRGBA')],
]);
const BOXES = new Map([
  ['float', 'Float'],
  ['int', 'Integer'],
]);

/** What `Material`, `Object` or the wrapper has a getter or setter for already. */
const TAKEN = [
  'Name',
  'AssetName',
  'Key',
  'SortId',
  'ActiveTechnique',
  'Transparent',
  'ReceivesShadows',
  'AdditionalRenderState',
  'MaterialDef',
  'Params',
  'ParamsMap',
  'Class',
  'Material',
];

const simple = (type: string): string => type.replace(/^.*\./, '');
const javaTypeOf = ({ type }: ParameterDefinition): string => JAVA_TYPES.get(type) ?? 'Object';

function accessorsOf(parameters: ParameterDefinition[], self: string): string[][] {
  const wished = parameters
    .map(({ name }) => pascalCase(name))
    .map((name) => (TAKEN.includes(name) ? `${name}Param` : name));
  return distinct(wished).flatMap((method, i) => {
    const { name, type, comment } = parameters[i];
    const [javaType, key] = [simple(javaTypeOf(parameters[i])), quoted(name)];
    const store = `${self}setParam(${key}, VarType.${type === 'Color' ? 'Vector4' : type}, value);`;
    const isPrimitive = javaType === 'boolean' || BOXES.has(javaType);
    const [value, doc] = [`${self}getParamValue(${key})`, comment ? [javadoc(comment)] : []];
    return [
      [
        ...doc,
        ...block(
          `public void set${method}(${javaType} value)`,
          isPrimitive ? [store] : [`if (value == null) ${self}clearParam(${key});`, `else ${store}`],
        ),
      ],
      [
        ...doc,
        ...block(`public ${BOXES.get(javaType) ?? javaType} get${method}()`, [
          `return ${javaType === 'boolean' ? `Boolean.TRUE.equals(${value})` : value};`,
        ]),
      ],
    ];
  });
}

function classesOf({ path, parameters: all }: MaterialDefinition, name: string): JavaClass[] {
  const parameters = [...new Map(all.map((parameter) => [parameter.name, parameter])).values()];
  const types = parameters
    .map(javaTypeOf)
    .filter((type) => type.includes('.'))
    .map((type) => type.replace('[]', ''));
  const imports = ['com.jme3.material.Material', ...types, ...(parameters.length ? ['com.jme3.shader.VarType'] : [])];
  const material = spaced([
    [`public static final String DEFINITION = ${quoted(path)};`],
    block(`public ${name}(AssetManager assetManager)`, ['super(assetManager, DEFINITION);']),
    [javadoc("For the engine's loader only."), `public ${name}() {}`],
    ['@Override', ...block(`public ${name} clone()`, [`return (${name}) super.clone();`])],
    ...accessorsOf(parameters, ''),
  ]);
  const wrapper = spaced([
    ['private final Material material;'],
    block(`public ${name}Wrapper(Material material)`, ['this.material = material;']),
    block('public Material getMaterial()', ['return material;']),
    ...accessorsOf(parameters, 'material.'),
  ]);
  return [
    {
      name,
      imports: [...imports, 'com.jme3.asset.AssetManager'],
      lines: [
        javadoc(`A material of ${path}. A getter gives null for what is not set.`),
        ...block(`public class ${name} extends Material`, material),
      ],
    },
    {
      name: `${name}Wrapper`,
      imports,
      lines: [
        javadoc(`Typed access to an existing material of ${path}.`),
        ...block(`public class ${name}Wrapper`, wrapper),
      ],
    },
  ];
}

function factoryOf(name: string, materials: string[]): JavaClass {
  const create = 'public <T extends Material> T createMaterial(Class<T> type';
  const members = spaced([
    [javadoc('Tests may put a mock here.'), `public static ${name} INSTANCE = new ${name}();`],
    ['private AssetManager assetManager;'],
    block('public void setAssetManager(AssetManager assetManager)', ['this.assetManager = assetManager;']),
    block(`${create})`, [
      `if (assetManager == null) throw new IllegalStateException("Call ${name}.INSTANCE.setAssetManager first.");`,
      ...materials.map((each) => `if (type == ${each}.class) return type.cast(new ${each}(assetManager));`),
      'throw new IllegalArgumentException(type.getName() + " is no typed material of this factory.");',
    ]),
    block(`${create}, String name)`, [
      'T material = createMaterial(type);',
      'material.setName(name);',
      'return material;',
    ]),
  ]);
  return {
    name,
    imports: ['com.jme3.asset.AssetManager', 'com.jme3.material.Material'],
    lines: [
      javadoc('Makes typed materials for code that has no asset manager at hand.'),
      ...block(`public class ${name}`, members),
    ],
  };
}

/** Where two files are called alike, the engine's keeps the plain name, and the others take their folder's in front. */
function classNamesOf(paths: string[], taken: string[]): string[] {
  const nameOf = (path: string, parts: number): string =>
    pascalCase(withoutExtension(path).split('/').slice(-parts).join(' '));
  const rivals = groupBy(paths, (path) => nameOf(path, 1).toLowerCase());
  const isPlain = (path: string): boolean => {
    const alike = rivals.get(nameOf(path, 1).toLowerCase()) ?? [];
    return alike.length === 1 || alike.find((each) => each.startsWith('Common/')) === path;
  };
  return distinct(
    paths.map((path) => `${nameOf(path, isPlain(path) ? 1 : 2)}Material`),
    taken,
  );
}

export function typedMaterials(definitions: MaterialDefinition[], factoryName: string): JavaClass[] {
  const names = classNamesOf(
    definitions.map(({ path }) => path),
    [factoryName],
  );
  return [...definitions.flatMap((definition, i) => classesOf(definition, names[i])), factoryOf(factoryName, names)];
}
