"""The paper's objects on the caller's labels: pseudo-cycles, theorems and experiments."""

from nx_kleiman.api.paper.experiments import Move as Move  # pickles name it here
