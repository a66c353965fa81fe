"""The phase that a moment falls in, and the day that it belongs to."""

from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from engine import Phase

NEW_YORK = ZoneInfo("America/New_York")
ONE_DAY = timedelta(1)

Hours = dict[time, Phase]  # when each phase starts, latest first
_MORNING: Hours = {time(9, 30): Phase.REGULAR, time(8): Phase.PRE_OPEN, time(4): Phase.EARLY}
FULL_DAY: Hours = {time(20): Phase.CLOSED, time(16): Phase.POST_CLOSE, **_MORNING}
HALF_DAY: Hours = {time(17): Phase.CLOSED, time(13): Phase.POST_CLOSE, **_MORNING}
NO_TRADING: Hours = {time(20): Phase.CLOSED}  # it ends too, in case someone opened it by hand


class Calendar:
    """Weekends and holidays are days like any other."""

    def hours(self, day: date) -> Hours:
        return FULL_DAY

    def trading_day(self, epoch_seconds: float) -> date:
        """A day without trading belongs to the trading day before it."""
        day = datetime.fromtimestamp(epoch_seconds, NEW_YORK).date()
        while self.hours(day) is NO_TRADING:
            day -= ONE_DAY
        return day

    def end_of(self, day: date) -> float:
        """The midnight that begins the next trading day."""
        day += ONE_DAY
        while self.hours(day) is NO_TRADING:
            day += ONE_DAY
        return midnight(day)


class MarketCalendar(Calendar):
    """The NYSE's weekends, holidays and half days, which Cboe's equity venues share."""

    def __init__(self) -> None:
        from holidays import financial_holidays

        self._holidays = financial_holidays("NYSE")
        self._half_days = financial_holidays("NYSE", categories="half_day")

    def hours(self, day: date) -> Hours:
        if not self._holidays.is_working_day(day):
            return NO_TRADING
        return HALF_DAY if day in self._half_days else FULL_DAY


EVERY_DAY = Calendar()


def midnight(day: date) -> float:
    return datetime.combine(day, time(), NEW_YORK).timestamp()


def phase_at(epoch_seconds: float, calendar: Calendar = EVERY_DAY) -> Phase:
    """By the time of day in New York."""
    now = datetime.fromtimestamp(epoch_seconds, NEW_YORK)
    hours = calendar.hours(now.date())
    return next((phase for start, phase in hours.items() if now.time() >= start), Phase.CLOSED)


def phases_between(earlier: float, later: float, calendar: Calendar) -> list[Phase]:
    """Those that begin after one moment and by the other, in order. Two days' worth at most."""
    today = datetime.fromtimestamp(later, NEW_YORK).date()
    return [
        phase
        for day in (today - ONE_DAY, today)
        for start, phase in reversed(calendar.hours(day).items())
        if earlier < datetime.combine(day, start, NEW_YORK).timestamp() <= later
    ]
