import sqlite3
from contextlib import closing

from fixgw.store.folder import FILE


def sql(state, statement, *values):
    with closing(sqlite3.connect(state / FILE)) as database, database:
        return database.execute(statement, values).fetchall()
