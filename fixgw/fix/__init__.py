"""FIX: the tag table, the wire format, the acceptor, and the mapping to the engine."""
