import time
from datetime import datetime

from fixgw.fix import wire
from fixgw.market.clock import NEW_YORK
from tests.market import test_timekeeping
from tests.support import raw

SCHEDULED = {"clock": "wall", "schedule": True}


def epoch(moment):
    return datetime.fromisoformat(moment).replace(tzinfo=NEW_YORK).timestamp()


class Clock(test_timekeeping.Clock):
    """It also shifts this process's, or a client's SendingTime would be refused."""

    def __init__(self, folder, patch):
        self.seconds, self._true_time = 0, time.time
        super().__init__(folder, patch)
        patch.setattr(time, "time", lambda: self._true_time() + self.seconds)
        patch.setattr(raw, "timestamp", wire.timestamp)

    def set(self, moment):
        """Such as `2027-03-02 10:00`, in New York."""
        self.seconds = int(epoch(moment) + 5 - self._true_time())
        self.shift(self.seconds)
