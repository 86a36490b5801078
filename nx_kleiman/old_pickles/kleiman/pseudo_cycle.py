from nx_kleiman.api.paper.pseudo_cycle import PseudoCycle as PseudoCycle
