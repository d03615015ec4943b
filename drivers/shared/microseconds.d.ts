/** Importing it adds `Time.microseconds`. The published typings leave it out. */
declare module "microseconds";
