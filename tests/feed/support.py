import asyncio
import time

from engine import Quote, Settings, format_price
from fixgw.feed.adapter import Feed
from fixgw.feed.files.reader import QuoteReader
from fixgw.feed.files.reading import Choices
from fixgw.feed.options import FeedOptions
from fixgw.market.exchange import Exchange


def spelt(tick):
    """`ABC 10.00 10.05 100 100`, with a dash for a side that has no quote."""
    _, symbol, bid, ask, bid_size, ask_size = tick
    prices = [format_price(price) if price else "-" for price in (bid, ask)]
    return " ".join(map(str, [symbol, *prices, bid_size if bid else "-", ask_size if ask else "-"]))


def ticks_of(source, *, on_bad_row=None, exact_times=True, **choices):
    reader = QuoteReader(source, Choices(**choices), on_bad_row=on_bad_row, exact_times=exact_times)
    return [tick for batch in reader for tick in batch]


def quotes_of(source, **options):
    return [spelt(tick) for tick in ticks_of(source, **options)]


def wait_until(condition):
    """For another process; each try is a call to it, so nothing sleeps."""
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline, "it never happened"


class Rig:
    """A feed into an exchange in this process, and the commands that reached it."""

    def __init__(self, quotes, speed="max", *, drives_phase=False, listed=None, **options):
        self.exchange = Exchange(Settings(symbols=listed))
        self.commands = []
        self.exchange.listeners.append(lambda command, *_: self.commands.append(command))
        self.feed = Feed(self.exchange, lambda: None, drives_phase)
        self.source = FeedOptions(str(quotes), speed, **options).open(listed, drives_phase)

    def open(self):
        """Only as far as the opening of the exchange."""
        asyncio.run(self.feed.start(self.source))
        return self

    def run(self):
        async def play():
            await self.feed.start(self.source)
            self.at_opening = self.feed.quotes
            await self.feed.follow(self.source)

        asyncio.run(play())
        return self

    def quotes(self):
        return [command for command in self.commands if isinstance(command, Quote)]
