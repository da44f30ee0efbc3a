/** The example's id as a project. The page needs it before it has loaded anything else of projects. */
export const EXAMPLE_ID = 'example';
