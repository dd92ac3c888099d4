/** These limits are far above what an artist makes, and low enough that a broken file is refused before it exhausts the machine. */
export const DEEPEST_NESTING = 500;
export const MOST_OBJECTS = 1_000_000;
export const LARGEST_FILE_BYTES = 2e9;
export const LARGEST_IMAGE_SIDE = 16_384;
