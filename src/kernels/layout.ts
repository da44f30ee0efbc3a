// Constants that the kernels, their callers and their twins must agree on. Both compilers read this file.

/** Factor scenarios in one randomised lattice. */
export const BATCH = 32;
/** Draws of the firms' own shocks in each factor scenario. */
export const OWN_DRAW_BITS = 5;
export const OWN_DRAWS = 1 << OWN_DRAW_BITS;
/** The orders in which a firm can go through those draws: one for each odd stride up to half their number. */
export const STRIDES = 8;

/** Keeps a point on the very edge of a mixture's component finite. */
export const MIXTURE_EDGE = 1e-12;

/** Φ is tabulated as a cubic around this many points per unit, and is flat beyond the range. */
export const NORMAL_STEPS = 64;
export const NORMAL_RANGE = 10;

/** Any twist leaves the estimate unbiased, so it is solved only to a part of the loss's standard deviation. */
export const TWIST_TOLERANCE = 0.6;
export const TWIST_SLACK = 0.01;
export const MAX_TWIST_STEPS = 10;

// The 32-bit fields of a firm's record. The gap is in steps of the table of Φ.
export const FIRM_STRESS_GAP = 0;
export const FIRM_LOSS = 1;
export const FIRM_LOSS_UNITS = 2;
export const FIRM_KEY = 3;
/** The record, and the scratch space that follows it. */
export const FIRM_BYTES = 144;

/** Of the eigenvectors' filter. Higher degrees let the dominant eigenvector swamp the others. */
export const FILTER_DEGREE = 4;
/** Of Jacobi rotations, which end far sooner. */
export const MAX_SWEEPS = 50;

/** Trading days in the six months that a crash path covers. */
export const HORIZON = 125;
/** An early fall raises volatility for the rest of a path, so each third of it has a tilt of its own. */
export const STAGE_DAYS = 42;
/** The leading bits of a draw choose one of a stage's equally likely slots. */
export const SLOT_BITS = 12;
/** Intervals in a table of Student's quantiles, and in each half of a table of innovations. */
export const KNOTS = 256;
/** A copula score x is tabulated at x/(WARP + |x|). */
export const WARP = 4;
/** Keeps the betas finite in single precision when two factors move as one for a while. */
export const LEAST_PIVOT = 1e-6;

// The 32-bit fields of a level's record. A GARCH is omega, alpha, gamma, beta and the first day's variance; a matrix is
// its lower triangle by rows.
export const LEVEL_RETURN_GARCH = 0;
export const LEVEL_ERROR_GARCH = 5;
export const LEVEL_DCC_A = 10;
export const LEVEL_DCC_B = 11;
export const LEVEL_INTERCEPT = 12;
export const LEVEL_FIRST_Q = 27;
export const LEVEL_DEGREES = 42;
export const LEVEL_LOADINGS = 43;
export const LEVEL_LAST_RESIDUAL = 47;
export const LEVEL_VARIANCE_BOUND = 48;
export const LEVEL_MOVE_BOUND = 49;
export const LEVEL_OWN_TABLE = 50;
export const LEVEL_HEAD_TABLE = LEVEL_OWN_TABLE + KNOTS + 2;
export const LEVEL_INNOVATION_TABLE = LEVEL_HEAD_TABLE + KNOTS + 2;
export const LEVEL_FIELDS = LEVEL_INNOVATION_TABLE + 2 * KNOTS + 2;

/** Scratch space for four paths: 16 bytes a day for ten daily rows, and the small matrices. */
export const PATH_WORK_BYTES = 16 * (10 * HORIZON + 48);
