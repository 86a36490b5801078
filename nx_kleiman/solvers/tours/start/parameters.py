"""The tuning of the first tours."""

from nx_kleiman.solvers.tours.parameters import MIN_FOR_A_CURVE

# The greedy tours. The work of the first two grows with the square of the cities.
MAX_FOR_QUICK_GREEDY, MAX_FOR_NEAREST_NEIGHBOR = 10_000, 10_000
POINTS_FOR_GREEDY_AT_ONCE = range(MIN_FOR_A_CURVE, 50_000)  # more would outlast the grace
EDGES_PER_CITY = 5  # that are tried in each round

# The tour of sites.
TIGHTNESS = 0.1  # of an edge within a site, beside an edge between sites
MIN_SITES, MIN_CITIES_PER_SITE = 5, 2  # on average; with fewer the cities are as quick to search
CLUSTER_QUANTILE, MIN_CITIES_PER_CLUSTER = 0.85, 10  # a second, looser test
MIN_STEPS_FOR_SITES = 500_000  # with fewer, the search would hardly begin
SITES_PART = 0.25  # of the work; the order of the sites can decide nearly all of the weight

# The symmetrised tour.
MIN_TO_SYMMETRISE = 200  # cities; with fewer, the directed search does as well
# So many of the near arcs must have an opposite whose weight differs by at most so much.
MIN_SYMMETRIC_PART, MAX_DIFFERENCE = 0.6, 0.1
ONE_WAY_FACTOR = 2  # half of the one-way edges on the tour will point the wrong way
SYMMETRISED_PART = 0.5  # of the work that is left
REPAIR_TURNS, REPAIR_STEPS_PER_CITY = 40, 50  # for the arcs that point the wrong way

# The patched cycle covers.
MAX_TRIED = 8  # arcs of one cycle
FEW_CYCLES_PER_DOUBLING = 2  # of the vertices; a random permutation has 0.7 cycles for each
COVER_SEARCH_PART = 0.2  # of all the work, at most
