/** A whole number of 32 bits. Compiled code keeps a field of this type as an integer, and throws if it is given anything else. */
export type Int = number;
