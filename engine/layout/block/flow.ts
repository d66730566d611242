/** What a block takes over from the formatting context that it is part of: floats and pending margins. */
export interface FlowInput {
  readonly pendingMargin: number;
}

/** What it hands back. */
export interface FlowOutput {
  readonly trailingMargin: number;
}
