/** Sizes past which input is refused. Each lies well above anything seen in use. */
export const LIMITS = {
  configBytes: 1024 * 1024,
  configTextLength: 1024,
  configDepth: 12,
  listLength: 512,
  patterns: 1024,
  patternSize: 100_000,
  warnings: 50,
  propertiesPerRule: 64,
  profiles: 64,
  controllers: 16,
  streams: 1024,
  propertiesPerStream: 256,
  propertyBytes: 4096,
  rememberedIcons: 64,
} as const;

export const MAX_SLIDERS = 64;
export const MAX_BUTTONS = 64;
