"""fixgw, a FIX test exchange. This module imports nothing, since users' test runs load it."""
