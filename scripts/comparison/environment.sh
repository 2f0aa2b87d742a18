# Sourced by scripts/compare and scripts/test-comparison, with `root` set to the project's folder.
# Sets `python` to the interpreter of an environment that holds the pinned requirements.

venv="$root/.venv-compare"
python="$venv/bin/python"
requirements="$root/scripts/comparison/requirements.txt"

set_up_environment() {
    # The copy is made last, so an interrupted installation is tried again.
    cmp -s "$requirements" "$venv/installed.txt" && "$python" -c '' && return
    if ! python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        echo "compare: needs Python 3.11 or later with venv (Debian: apt-get install python3-venv)"
        exit 2
    fi
    echo "compare: installing the solvers and tools into $venv"
    python3 -m venv "$venv"
    "$python" -m pip install --quiet --disable-pip-version-check -r "$requirements"
    cp "$requirements" "$venv/installed.txt"
}

# The lock keeps cluster workers that share this folder from installing at once.
mkdir -p "$venv"
{ flock 9; set_up_environment >&2; } 9>"$venv/lock"
export PYTHONPATH="$root/scripts"
