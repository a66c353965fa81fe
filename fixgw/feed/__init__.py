"""The NBBO feed: where away quotes come from, and how they reach the exchange."""
