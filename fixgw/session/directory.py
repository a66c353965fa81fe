"""The sessions that a client may log on to, and those that `--any-firm` makes for it."""

from collections.abc import Callable, Iterable

from pydantic import ValidationError

from fixgw.fix.addressing import COMP_IDS
from fixgw.fix.layouts import VERSIONS, begin_string
from fixgw.inputs.config import Config, SessionConfig
from fixgw.inputs.models import NAME, explain
from fixgw.inputs.quickfix_settings import ClientSession, version_in_words
from fixgw.session.faults import Faults
from fixgw.session.logon import RefusedError, UnknownError
from fixgw.session.session import Session

_VERSIONS = {begin_string(version): version for version in VERSIONS}
_LET_IN = "give its QuickFIX settings with --client FILE, or serve with --any-firm"


class Directory:
    def __init__(
        self,
        config: Config,
        earlier: list[SessionConfig],
        make: Callable[[SessionConfig, Faults], Session],
        on_added: Callable[[Session], None],
    ) -> None:
        """`earlier` are a state folder's sessions that this run's configuration leaves out."""
        self.sessions: dict[str, Session] = {}
        self.left_out: dict[str, Session] = {}  # they get their reports, but cannot log on
        self._config = config
        self._make = make
        self._on_added = on_added
        self._faults: dict[tuple[str, str], Faults] = {}  # a firm's sessions on a venue share them
        self._guarded = {each.firm.upper() for each in config.session + earlier if each.password}
        for each in config.session:
            self._enter(self._new(each), self.sessions)
        for each in earlier:
            if config.any_firm and each.firm.upper() not in self._guarded:
                self._enter(self._new(self._as_of_today(each)), self.sessions)
            else:
                self._enter(self._new(each), self.left_out)

    def find(self, begin: str, firm: str, comp_id: str) -> Session:
        """One that is made here counts for nothing until it is kept."""
        if session := self.sessions.get(f"{begin}:{firm}->{comp_id}"):
            return session
        if begin not in _VERSIONS:
            spoken = ", ".join(map(version_in_words, VERSIONS))
            raise UnknownError(
                f"BeginString(8) is {begin[:64]}, which fixgw does not speak",
                f"no flag adds a version; the client needs one of {spoken}",
            )
        client = ClientSession(_VERSIONS[begin], firm, comp_id)
        try:
            wanted = self._config.session_for(client)
        except ValidationError as error:
            raise UnknownError(explain(error), "give the client other CompIDs") from None
        if (
            not self._config.any_firm
            or firm.upper() in self._guarded
            or wanted.name in self.left_out
        ):
            raise self._unknown(wanted)
        if len(self.sessions) - len(self._config.session) >= (most := self._config.limits.sessions):
            raise UnknownError(
                f"--any-firm is at its limit of {most:,} sessions",
                "raise limits.sessions in the exchange file, or name this one with --client FILE",
            )
        return self._new(wanted)

    def keep(self, session: Session) -> None:
        if session.name not in self.sessions:
            self._enter(session, self.sessions)
            self._on_added(session)

    def _new(self, config: SessionConfig) -> Session:
        return self._make(config, self._faults.get((config.venue, config.firm)) or Faults())

    def _enter(self, session: Session, sessions: dict[str, Session]) -> None:
        sessions[session.name] = session
        self._faults[session.config.venue, session.config.firm] = session.faults

    def _as_of_today(self, stored: SessionConfig) -> SessionConfig:
        """It stays where its orders are, and what it was."""
        today = self._config.session_for(ClientSession(stored.version, stored.firm, stored.comp_id))
        if stored.role != "orders":
            return stored.model_copy(update={"standard_tags_only": today.standard_tags_only})
        kept = ["venue", *["cancel_on_disconnect"] * (stored.profile == today.profile)]
        return today.model_copy(update={key: getattr(stored, key) for key in kept})

    def _unknown(self, wanted: SessionConfig) -> RefusedError:
        """The advice is for our side first: the client's CompIDs and version are often fixed."""
        firm, comp_id, mend = wanted.firm, wanted.comp_id, _LET_IN
        known = [session.config for session in self.sessions.values()]
        own = [each for each in known if each.firm == firm]
        if firm.upper() in self._guarded:
            mend = (
                f'add a [[session]] with firm = "{firm}", venue = "{wanted.venue}", '
                f'comp_id = "{comp_id}", version = "{wanted.version}" and a password, '
                "since --any-firm makes none for a firm that has a password"
            )
        if not own and any((each.firm, each.comp_id) == (comp_id, firm) for each in known):
            reason = f"SenderCompID(49) is {firm} and TargetCompID(56) is {comp_id}"
            return UnknownError(reason, f"swap the two, or {mend}")
        if not own:
            reason = f"SenderCompID(49) {firm} is not a known firm"
            if comp_id not in {*COMP_IDS.values(), *(each.comp_id for each in known)}:
                reason += f", nor is TargetCompID(56) {comp_id} a venue"
            elif mend is _LET_IN and comp_id in COMP_IDS.values() and NAME.fullmatch(firm):
                mend = f"add it with --firm {firm}, or {mend}"
            return UnknownError(reason, mend)
        if versions := _listed(each.begin_string for each in own if each.comp_id == comp_id):
            reason = f"BeginString(8) is {wanted.begin_string}"
            return UnknownError(reason, f"{mend}; as it stands, {firm} has only {versions}")
        return UnknownError(
            f"TargetCompID(56) {comp_id} is not a venue of {firm}",
            f"{mend}; as it stands, {firm} has only {_listed(each.comp_id for each in own)}",
        )


def _listed(names: Iterable[str]) -> str:
    return " or ".join(sorted(set(names)))
