/** Copies bytes of the picture, which is premultiplied RGBA, to an address. */
export declare function read(start: f64, length: usize, address: usize): void;

/** Takes the next part of the result. */
export declare function write(address: usize, length: usize): void;
