"""`fixgw fill` and `fixgw reply`."""

from typing import Annotated, Any

from typer import Argument, Option

from fixgw.cli.remote import URL, Url, control
from fixgw.errors import InputError

Fits = Annotated[str | None, Option(help="Only for orders with this.")]


def fill(
    cl_ord_id: Annotated[str, Argument(metavar="CLORDID", help="Or the OrderID.")],
    quantity: Annotated[int | None, Argument(help="By default, all that is left.")] = None,
    price: Annotated[str | None, Option(help="By default, the order's ranked price.")] = None,
    firm: Annotated[str | None, Option(help="If several firms use the ClOrdID.")] = None,
    venue: Annotated[str | None, Option(help="If it is used on several venues.")] = None,
    url: Url = URL,
) -> None:
    """Fill any open order, or a part of it: fixgw fill ORD1 40"""
    outcome = control(url).fill(cl_ord_id, quantity, price, firm, venue)
    print(f"{outcome['cl_ord_id']} {outcome['reports'][0]}; {outcome['leaves']} open")


def reply(
    steps: Annotated[
        list[str] | None,
        Argument(help="pending, accept, reject CODE TEXT, fill N at PRICE, cancel, wait S, ignore"),
    ] = None,
    on: Annotated[str, Option(help="order, cancel or replace.")] = "order",
    symbol: Fits = None,
    firm: Fits = None,
    venue: Fits = None,
    side: Fits = None,
    quantity: Fits = None,
    account: Fits = None,
    times: Annotated[int | None, Option(help="Answer so many requests, and no more.")] = None,
    clear: Annotated[bool, Option("--clear", help="Drop the rules that are in force.")] = False,
    url: Url = URL,
) -> None:
    """Say how orders are answered: fixgw reply "accept, fill 40"

    With no steps, it lists the rules in force. The first that fits a request takes it.
    """
    exchange = control(url)
    fits = {"symbol": symbol, "firm": firm, "venue": venue, "side": side, "quantity": quantity}
    fits |= {"account": account}
    if not steps and (times or on != "order" or any(fits.values())):
        raise InputError('give the steps too, as in: fixgw reply "accept, fill 40"')
    if clear:
        exchange.replies([])
    if steps:
        is_one_a_word = len(steps) > 1 and any(" " in step for step in steps)
        exchange.reply(*(steps if is_one_a_word else [" ".join(steps)]), on=on, times=times, **fits)
    state = exchange.call("GET", ["replies"])
    for rule in state["replies"]:
        print(_in_words(rule))
    others = "are filled whole" if state["auto_fill"] else "go to the book"
    print(f"{'other' if state['replies'] else 'all'} orders {others}")


def _in_words(rule: dict[str, Any]) -> str:
    steps, request, times = rule.pop("then"), rule.pop("on"), rule.pop("times", None)
    count = "each" if times is None else "the next" if times == 1 else f"{times} more times, each"
    fits = ", ".join(f"{key} {value}" for key, value in rule.items())
    return f"{count} {request}{f' with {fits}' if fits else ''}: {', '.join(steps)}"
