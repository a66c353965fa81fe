"""Drive an exchange from Python. Nothing here imports `engine` or `quickfix`."""

from fixgw.client.control import Control, ControlError
from fixgw.client.fix import FixClient, UnexpectedError
from fixgw.client.process import RunningExchange
from fixgw.fix.message import Message

__all__ = ["Control", "ControlError", "FixClient", "Message", "RunningExchange", "UnexpectedError"]
