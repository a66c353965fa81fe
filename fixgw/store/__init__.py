"""What the exchange keeps on disk."""
