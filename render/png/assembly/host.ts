/** Copies a row of the picture, as premultiplied RGBA, to an address. */
export declare function readRow(y: i32, address: usize): void;

/** Takes the next part of the result. */
export declare function write(address: usize, length: usize): void;
