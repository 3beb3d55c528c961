package clowc.internal.math;

/** The tuned numbers of the search. They steer which design is picked, never what it computes. */
public final class Heuristics {
  // The planner.

  /** The gates that one planner may build, which take a few seconds. */
  public static final double BUDGET = 12e6;

  /** While nothing is within the limits, a round builds this many waves even past the budget. */
  public static final int LAST_TRIES = 4;

  /** Fast adders fit the times at which bits arrive, so each shape is built about six times. */
  public static final int ARRIVALS_PER_SHAPE = 6;

  /** Using an operator once more takes about this share of the time that building it does. */
  public static final double REUSE_WORK = 0.05;

  /** Relaxing builds each operator again, and in three smaller forms. */
  public static final int RELAXING_WORK = 4;

  /** Tunings that are too costly to try on a design are tried at this n, or at half of it. */
  public static final int TRIAL_N = 8;

  /** Past this many gates, relaxing takes too long. */
  public static final long MAX_RELAXED_GATES = 1_000_000;

  /**
   * Each row of a front has at most this share of the depth of the row before, to keep it short.
   */
  public static final double DEPTH_STEP = 0.9;

  /** The same for latency, where every further lane gives another design. */
  public static final double LATENCY_STEP = 0.7;

  /** The least depth is worth a notice if it takes so many times the gates of a better bargain. */
  public static final int HUGE = 4;

  // The factors by which the model may be off. ModelTest holds it to the first two.

  /** A guess from a closed form, or an estimate before any tuning has been measured. */
  public static final double ROUGH_ERROR = 2.5;

  /** An estimate that is scaled by what the same tuning measured on another circuit. */
  public static final double SCALED_ERROR = 1.3;

  /** A measurement that is scaled by how two tunings compared on another circuit. */
  public static final double TUNING_ERROR = 1.15;

  /** Relaxing or pipelining a measured netlist takes off up to this factor of its gates. */
  public static final double FINISHING_GAIN = 1.08;

  /** Any estimate may also be off by this many gates, so tiny candidates are always built. */
  public static final double STRAY_GATES = 100;

  /** The same for a closed form, which overstates the products of small circuits by far. */
  public static final double STRAY_PRODUCTS = 2000;

  // The model, fitted to lowered circuits.

  /** The gates for one bit of a heap: the AND that makes it, and its share of the adders. */
  public static final double HEAP_BIT = 4.7;

  /** The gates for a pair of bits in a product without carries, after Karatsuba's savings. */
  public static final double CARRYLESS_BIT = 1.5;

  /** The gates for each bit of a residue when a sum of products is reduced. */
  public static final double REDUCTION_BIT = 20;

  /** Over the integers, the average product is about n times this as wide as an entry. */
  public static final double MEAN_WIDENING = 1 / 3.0;

  /** Mod 3, 5 and 7, encodings of their own leave this share of those gates. */
  public static final double TINY_PRIME_SHARE = 0.45;

  /** A compressor tree takes in this many times more bits with each gate of depth. */
  public static final double HEAP_GROWTH = 1.206;

  /** The depth of an adder for each doubling of its width. A reduction adds two more adders. */
  public static final double ADDER_DEPTH = 1.5;

  // What is offered to the planner.

  /** Under this width, the sums of a trade cost more gates than the products that it saves. */
  public static final int NARROWEST_TRADED = 8;

  /** Traded minors need every minor, even of a sparse matrix, and past this n they are too many. */
  public static final int LARGEST_TRADED_MINOR = 10;

  /** Up to this width, a reduction or a rippling carry costs next to nothing. */
  public static final int NARROW = 4;

  /**
   * Up to this n, Berkowitz's algorithm may split off single heads, which is Samuelson's method.
   */
  public static final int LARGEST_SEQUENTIAL = 7;

  /** Under this n, sharing the squares of the corners takes more sums than it saves products. */
  public static final int SMALLEST_SHARED = 12;

  /** Corners whose sizes have more significant binary digits are not tried, which saves time. */
  public static final int CORNER_DIGITS = 4;

  /** Even for the least depth, 1% less of it is worth only so many percent more products. */
  public static final int MAX_DEPTH_WEIGHT = 8;

  /** An FPGA holds about this many gates of a table where it holds one of a multiplier. */
  public static final int TABLE_DENSITY = 4;

  /** The share of one engine's control that each of its rivals is taken to have too. */
  public static final double COMMON_CONTROL = 0.8;

  /** Building even the smallest engine takes about as long as lowering so many gates. */
  public static final int ENGINE_WORK = 100_000;

  /** A solver's reciprocal of this many gates, such as the table for 10 bits, is never iterated. */
  public static final int SMALL_RECIPROCAL = 2_500;

  /**
   * One with more gates than the table for 12 bits always is, and so is one that outweighs the
   * lanes.
   */
  public static final int LARGEST_UNROLLED_RECIPROCAL = 10_000;

  /** The solver's control has at least this many gates for each bit of each multiplier. */
  public static final int STEERING_GATES = 4;

  /** The solver picks its pivot among the banks in one clock, which more of them would slow. */
  public static final int MAX_BANKS = 8;

  // The plans of clow-nc, fitted at n = 12 to 20.

  /** Past this n, planning would take many minutes. */
  public static final int LARGEST_PLANNED = 48;

  /** Up to this n, even the shallowest plan mod 2 is far within the limit on products. */
  public static final int ALWAYS_BUILT = 17;

  /** After this many rounds the price of time is so low that the plans hardly shrink. */
  public static final int CLOW_ROUNDS = 24;

  /** Up to this many pieces, as at n = 18, there is time to plan all of them once more. */
  public static final int MOST_REOPENED = 20_000;

  /** Each round multiplies the price of time by this. A quicker fall ends in larger plans. */
  public static final double PRICE_DECAY = 0.75;

  /** The readers that a piece is taken to have before any plan has used it. */
  public static final double LIKELY_READERS = 4;

  /** The same for its part in the delay. */
  public static final double LIKELY_BLAME = 0.001;

  /** A share in another piece counts for this much, since that piece may stay even if unread. */
  public static final double SHARE_WEIGHT = 0.6;

  /** A deeper plan is offered only if it has less than this share of the products. */
  public static final double PRODUCTS_STEP = 0.9;

  // Sharing sums, fitted to published matrices.

  /** A pair that has this share of the highest count is shared without counting again. */
  public static final double NEARLY_COMMONEST = 0.9;

  /** The most pairs in one count, which takes about a tenth of a second. */
  public static final int MAX_PAIRS = 3_000_000;

  /** Adders are shared only while their coefficients are at most so many, and fit in memory. */
  public static final int MAX_COEFFICIENTS = 30_000_000;

  /** One move in this many looks for two nodes that add up to a XOR. It gains most, but is slow. */
  public static final int XOR_REDERIVING = 3;

  /** The nodes that such a move tries. More of them gain less than the time that they take. */
  public static final int XOR_SCAN = 64;

  /** One move in this many tries to make a sum of words from another node, shift and sign. */
  public static final int ADDER_REDERIVING = 2;

  /** An adder weighs this much besides its bits, for the ends of its carry chain and its wires. */
  public static final int ADDER_WEIGHT = 8;

  /** The first chance of a move that adds a XOR. At 0.01, circuits grow faster than they shrink. */
  public static final double XOR_CHANCE = 0.003;

  /** The same for an adder. */
  public static final double ADDER_CHANCE = 0.002;

  /** In the last round, that chance has fallen to this share. */
  public static final double COOLING = 0.1;

  /** After each of these rounds, the chance falls and the walks are compared. */
  public static final int WALK_ROUNDS = 16;

  /** The moves for each node of a small circuit, after which more of them gain little. */
  public static final int MOVES_PER_NODE = 30_000;

  /** A large circuit needs more: this many for each pair of its nodes. */
  public static final int MOVES_PER_PAIR = 130;

  /** The most moves at an effort of 1, which take two or three seconds. */
  public static final long MAX_MOVES = 30_000_000;

  /** Where A is no constant, a design gets so few moves that it compiles hardly more slowly. */
  public static final int DESIGN_MOVES = 500_000;

  /** So few moves gain under 1% on more gates than this. */
  public static final int MOST_WALKED_GATES = 5000;

  /** Fewer gates than this have no XOR to spare. */
  public static final int FEWEST_WALKED_GATES = 6;

  /** Up to this many gates, a design is then walked as a whole too. Beyond, that gains nothing. */
  public static final int LARGEST_WALKED_WHOLE = 600;

  /** The walk takes off up to this factor of the gates, where A is no constant. */
  public static final double WALK_GAIN = 1.15;

  private Heuristics() {}
}
