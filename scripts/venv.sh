# shellcheck shell=sh
# Sourced by the scripts beside it, with $root set to the checkout.

venv=${FIXGW_VENV:-${root:?}/.venv}
case $venv in /*) ;; *) venv=$PWD/$venv ;; esac

# exec_in_venv EXTRA COMMAND [ARG...]
# Replaces this process with a command of the venv, after setting that up if need be. EXTRA is one
# of pyproject.toml's optional-dependencies, or empty.
exec_in_venv() {
    extra=$1 program=$venv/bin/$2
    shift 2
    quickfix=${FIXGW_QUICKFIX:-prebuilt}

    # The stamp sums up all that a set-up depends on, so the usual run starts no second Python.
    stamp=$venv/fixgw-ready-$extra
    sum=$({
        echo "$root $venv $quickfix"
        cat "$root/pyproject.toml" "$root/scripts/quickfix-tls.txt"
    } | cksum)
    if [ -x "$venv/bin/python" ] && [ -x "$program" ] &&
        read -r stamped 2>/dev/null <"$stamp" && [ "$stamped" = "$sum" ]; then
        exec "$program" "$@"
    fi

    for python in python3 python3.14 python3.13 python3.12 python3.11; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            exec "$python" -I "$root/scripts/setup_venv.py" \
                "$venv" "$quickfix" "$extra" "$stamp" "$sum" "$program" "$@"
        fi
    done
    echo "fixgw: Python 3.11 or newer is needed, and there is none on the PATH" >&2
    exit 2
}
