"""The shares of a race. Of two solvers, one with twice the share gets twice the steps."""

USUAL_SHARE = 1
FIRST_ATTEMPT_SHARE = 2  # most graphs are easy, and Algorithm G's first attempt solves them
LATER_ATTEMPT_SHARE = 0.2  # a graph that needs a restart is seldom easy
SAT_SHARE = 2  # it is the only exact solver for a graph with no special structure
PLANAR_SAT_SHARE = 20  # with the faces, it is far ahead of the other solvers
LEADING_SHARE = 100  # for a solver that is all but sure to finish soon
THREE_EDGE_CUT_SHARE = 10  # the parts are likely to be easier, but there are up to four of them
ALONE = float("inf")  # the share of a solver that the others wait for
POPULATION_SHARE = 15  # where a population fits into the time, it ends far ahead of the kicks
PROOF_SHARE = 30  # beside a population, where a proof is wanted or there is time for the root
LIKELY_PROOF_SHARE = 400  # where it is likely to come in time, and so to end the call
LONGEST_LP_SHARE = 5  # only the LP can prove, and its solutions lead the rotations far
COVER_SHARE = 12  # on a lattice no other solver comes near; it falls with each restart
ANNEALING_SHARE = 3
BEAM_SHARE = 2  # under tight rules, a beam finds what the annealing misses, and may prove it
CENSUS_DP_SHARE = 30  # where a graph has a narrow plan, no other count comes near
