"""What every compiled kernel needs: flat arrays, random numbers and a meter of work."""

import warnings

from nx_kleiman.kernel.random import COMPILED

if not COMPILED:
    warnings.warn(
        "nx-kleiman is running uncompiled: the answers are the same, but come about 100 times "
        "slower. Install a C compiler, then install nx-kleiman again.",
        RuntimeWarning,
        stacklevel=2,
    )
