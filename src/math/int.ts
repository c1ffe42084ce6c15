/** A whole number of 32 bits. Compiled code keeps a field of this type as an integer, which is faster to index with. */
export type Int = number;
