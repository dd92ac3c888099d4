// What a script of jME Asset Studio can use. Put this file beside your scripts for completion and checking.

declare class Vector3f {
  constructor(x?: number, y?: number, z?: number);
  x: number;
  y: number;
  z: number;
  add(other: Vector3f): Vector3f;
  subtract(other: Vector3f): Vector3f;
  mult(factor: number): Vector3f;
  length(): number;
}

declare class Quaternion {
  constructor(x?: number, y?: number, z?: number, w?: number);
  x: number;
  y: number;
  z: number;
  w: number;
  /** In radians. */
  fromAngles(aboutX: number, aboutY: number, aboutZ: number): this;
  mult(other: Quaternion): Quaternion;
}

/** Linear. */
declare class ColorRGBA {
  static readonly White: ColorRGBA;
  static readonly Black: ColorRGBA;
  static readonly Red: ColorRGBA;
  static readonly Green: ColorRGBA;
  static readonly Blue: ColorRGBA;
  constructor(r?: number, g?: number, b?: number, a?: number);
  r: number;
  g: number;
  b: number;
  a: number;
}

/** For user data: a whole number is an `Integer` in the game, unless it is given as `Float(2)`. */
declare function Float(value: number): object;

type Triple = [x: number, y: number, z: number] | [vector: Vector3f];

interface Material {
  readonly name: string;
  getName(): string;
  setName(name: string): void;
  getMaterialDefName(): string;
  getParamNames(): string[];
  /** A texture is its image's name or path. Null if it is not set. */
  getParamValue(name: string): number | boolean | string | number[] | ColorRGBA | null;
  setColor(name: string, ...color: [ColorRGBA] | [r: number, g: number, b: number, a: number]): void;
  setFloat(name: string, value: number): void;
  setInt(name: string, value: number): void;
  setBoolean(name: string, value: boolean): void;
  setVector2(name: string, x: number, y: number): void;
  setVector3(name: string, ...vector: Triple): void;
  setVector4(name: string, x: number, y: number, z: number, w: number): void;
  /** Takes the path of one of the game's images, from the assets root. */
  setTexture(name: string, path: string): void;
  clearParam(name: string): void;
  clone(): Material;
  getAdditionalRenderState(): {
    getBlendMode(): string;
    /** As a `.j3m` spells it: `Alpha`, `Additive`… */
    setBlendMode(mode: string): void;
    getFaceCullMode(): string;
    setFaceCullMode(mode: 'Back' | 'Front' | 'Off' | 'FrontAndBack'): void;
    setDepthWrite(isOn: boolean): void;
    setDepthTest(isOn: boolean): void;
    setWireframe(isOn: boolean): void;
  };
}

declare class Spatial {
  protected constructor();
  readonly name: string;
  readonly parent: Node | null;
  getName(): string;
  setName(name: string): void;
  getParent(): Node | null;
  removeFromParent(): boolean;
  depthFirstTraversal(visit: (spatial: Spatial) => void): void;

  /** The getters give copies. */
  getLocalTranslation(): Vector3f;
  getLocalRotation(): Quaternion;
  getLocalScale(): Vector3f;
  getWorldTranslation(): Vector3f;
  /** Null if it holds no mesh. */
  getWorldBound(): {
    center: Vector3f;
    min: Vector3f;
    max: Vector3f;
    xExtent: number;
    yExtent: number;
    zExtent: number;
  } | null;
  setLocalTranslation(...to: Triple): void;
  setLocalRotation(to: Quaternion): void;
  setLocalScale(...to: Triple | [all: number]): void;
  move(...by: Triple): void;
  scale(...by: Triple | [all: number]): void;
  /** In radians. */
  rotate(...by: [x: number, y: number, z: number] | [Quaternion]): void;

  getUserDataKeys(): string[];
  getUserData(key: string): unknown;
  /** Null takes the key away. A vector or colour becomes a list of floats. */
  setUserData(key: string, value: unknown): void;

  setQueueBucket(bucket: 'Inherit' | 'Opaque' | 'Transparent' | 'Sky' | 'Translucent' | 'Gui'): void;
  setShadowMode(mode: 'Inherit' | 'Off' | 'Cast' | 'Receive' | 'CastAndReceive'): void;
  setCullHint(hint: 'Inherit' | 'Dynamic' | 'Always' | 'Never'): void;
}

declare class Node extends Spatial {
  getChildren(): Spatial[];
  getQuantity(): number;
  /** A name is looked for at any depth. */
  getChild(nameOrIndex: string | number): Spatial | null;
  attachChild(child: Spatial): void;
  detachChild(child: Spatial): boolean;
}

declare class Geometry extends Spatial {
  /** Shared with all other geometries that have it. `clone` gives one of its own. */
  readonly material: Material;
  getMaterial(): Material;
  setMaterial(material: Material): void;
  getVertexCount(): number;
  getTriangleCount(): number;
}

declare const model: {
  readonly modelRoot: Spatial;
  getModelRoot(): Spatial;
  /** The name of the `.j3o`, without that ending. */
  getModelName(): string;
  setModelName(name: string): void;
  /** Those nearest to the root come first. */
  findAll(name?: string): Spatial[];
  findAll<Type extends Spatial>(
    ...query: [type: { prototype: Type }] | [name: string, type: { prototype: Type }]
  ): Type[];
  findFirst(name: string): Spatial | null;
  findFirst<Type extends Spatial>(
    ...query: [type: { prototype: Type }] | [name: string, type: { prototype: Type }]
  ): Type | null;
  /** Writes the material to this `.j3m`, below the target path. */
  generateMaterial(material: Material, path: string): void;
  /** Writes the spatial to this `.j3o`, below the target path. Gives the link that takes its place. */
  extractSubmodel(spatial: Spatial, path: string): Node;
};

declare const convert: {
  /** The model's file, from the source root. */
  getSource(): string;
  getSourceRoot(): string;
  getTargetRoot(): string;
  getTargetAssetPath(): string;
};

/** `info` is printed by the command line. `warn` and `error` become warnings of the asset. */
declare const log: Record<'debug' | 'info' | 'warn' | 'error', (...parts: unknown[]) => void>;
