declare module 'virtual:handout' {
  /** ui/pack/handout.tsx, built to stand inside a script and a style element. */
  const handout: { script: string; style: string };
  export default handout;
}
