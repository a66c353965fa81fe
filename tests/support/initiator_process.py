"""Runs a QuickFIX settings file's one session: commands in and callbacks out, as JSON lines."""

import json
import os
import sys
import threading

import quickfix

_output = threading.Lock()


def _telling(kind):
    def callback(_, *arguments):
        text = arguments[0].toString() if len(arguments) == 2 else ""
        with _output:
            sys.stdout.write(json.dumps([kind, text]) + "\n")
            sys.stdout.flush()

    return callback


class Application(quickfix.Application):
    onLogon, onLogout = _telling("logon"), _telling("logout")
    toAdmin, fromAdmin = _telling("to_admin"), _telling("from_admin")
    toApp, fromApp = _telling("to_app"), _telling("from_app")

    def onCreate(self, session_id):
        self.name = session_id.toString()


def main(path):
    application, settings = Application(), quickfix.SessionSettings(path)
    # A Log written in Python crashes this binding, so the log is QuickFIX's own.
    stores, logs = quickfix.FileStoreFactory(settings), quickfix.FileLogFactory(settings)
    # The plain SocketInitiator of quickfix-tls never reconnects once it has ended a connection.
    initiator = quickfix.ThreadedSocketInitiator(application, stores, settings, logs)
    session_id = quickfix.SessionID()
    session_id.fromString(application.name)
    session, own = quickfix.Session.lookupSession(session_id), settings.get(session_id)
    keys = "DataDictionary", "TransportDataDictionary", "AppDataDictionary"
    files = [own.getString(key) for key in keys if own.has(key)]
    dictionary = [quickfix.DataDictionary(file) for file in files]  # keeps a group in order

    def send(msg_type, pairs):
        body = "".join(f"{tag}={value}\x01" for tag, value in [(35, msg_type), *pairs])
        text = f"8={own.getString('BeginString')}\x019=0\x01{body}10=000\x01"
        session.send(quickfix.Message(text, *dictionary, False))

    commands = {"send": send, "log_on": session.logon, "log_out": session.logout}
    initiator.start()
    for line in sys.stdin:
        command, *arguments = json.loads(line)
        commands[command](*arguments)
    os._exit(0)  # the test has gone; `stop` would sleep for seconds


if __name__ == "__main__":
    main(sys.argv[1])
