/** The international foot, in metres. */
export const FOOT = 0.3048;
