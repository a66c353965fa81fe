"""What the control API returns. Prices are strings."""

from fixgw.replies import (
    Book,
    BookOrder,
    FaultKind,
    History,
    HistoryStep,
    MissedQuote,
    OrderOutcome,
    Passage,
    Prices,
    Problem,
    ProtectedQuote,
    SessionState,
    Sweep,
    SymbolStatus,
    TradeState,
    missed_in_words,
)

__all__ = [
    "Book",
    "BookOrder",
    "FaultKind",
    "History",
    "HistoryStep",
    "MissedQuote",
    "OrderOutcome",
    "Passage",
    "Prices",
    "Problem",
    "ProtectedQuote",
    "SessionState",
    "Sweep",
    "SymbolStatus",
    "TradeState",
    "missed_in_words",
]
