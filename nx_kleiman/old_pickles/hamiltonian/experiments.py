from nx_kleiman.api.paper import Move as Move
