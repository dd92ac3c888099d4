const SWITCH = ['On', 'Off'];
const NUMBER = String.raw`-?\d+(\.\d+)?`;

interface RenderStateKeyword {
  /** What the engine uses where a material does not say. */
  fallback: string;
  values: string[] | RegExp;
}

// prettier-ignore
export const RENDER_STATE: Record<string, RenderStateKeyword> = {
  Blend: { fallback: 'Off', values: ['Off', 'Alpha', 'PremultAlpha', 'Additive', 'AlphaAdditive', 'AlphaSumA', 'Color', 'Modulate', 'ModulateX2', 'Screen', 'Exclusion'] },
  FaceCull: { fallback: 'Back', values: ['Back', 'Front', 'Off', 'FrontAndBack'] },
  DepthWrite: { fallback: 'On', values: SWITCH },
  DepthTest: { fallback: 'On', values: SWITCH },
  Wireframe: { fallback: 'Off', values: SWITCH },
  ColorWrite: { fallback: 'On', values: SWITCH },
  DepthFunc: { fallback: 'LessOrEqual', values: ['Never', 'Equal', 'Less', 'LessOrEqual', 'Greater', 'GreaterOrEqual', 'NotEqual', 'Always'] },
  BlendEquation: { fallback: 'Add', values: ['Add', 'Subtract', 'ReverseSubtract', 'Min', 'Max'] },
  BlendEquationAlpha: { fallback: 'InheritColor', values: ['InheritColor', 'Add', 'Subtract', 'ReverseSubtract', 'Min', 'Max'] },
  PolyOffset: { fallback: '0 0', values: new RegExp(`^${NUMBER} +${NUMBER}$`) },
  LineWidth: { fallback: '1', values: /^[1-9]\d*(\.\d+)?$/ },
};

export function acceptsRenderState(keyword: string, value: string): boolean {
  if (!Object.hasOwn(RENDER_STATE, keyword)) return false;
  const { values } = RENDER_STATE[keyword];
  return Array.isArray(values) ? values.includes(value) : values.test(value);
}
