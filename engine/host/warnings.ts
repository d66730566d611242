export type WarningCode =
  | 'UNSUPPORTED_PROPERTY'
  | 'INVALID_VALUE'
  | 'UNSUPPORTED_RULE'
  | 'INVALID_SELECTOR'
  | 'INVALID_ATTRIBUTE'
  | 'UNSUPPORTED_ELEMENT'
  | 'UNSUPPORTED_OPTION'
  | 'SCRIPT_IGNORED'
  | 'SCRIPT_ERROR'
  | 'RESOURCE_FAILED'
  | 'RESOURCE_BLOCKED'
  | 'EFFECT_APPROXIMATED'
  | 'MISSING_GLYPH';

/** Lines and columns count from 1. */
export interface SourceLocation {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** Something in the page that was left out of the picture. */
export interface Warning extends SourceLocation {
  readonly code: WarningCode;
  readonly message: string;
}
