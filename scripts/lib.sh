# Shared by the scripts in this folder; source it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(nproc)

build_packages=(g++ make cmake libgecode-dev libpugixml-dev libboost-program-options-dev libfmt-dev
  nlohmann-json3-dev libical-dev libxlsxwriter-dev libzip-dev libutf8proc-dev tzdata)
test_packages=(catch2 python3-dev python3-venv pybind11-dev fet fet-data)
lint_packages=(clang clang-format clang-tidy eslint git)
sanitizer_packages=(catch2 clang libclang-rt-dev lld)
# Ubuntu has Chromium only as a snap; without it the page's test is skipped, or fails in CI.
if grep -qx ID=debian /etc/os-release 2>/dev/null; then test_packages+=(chromium chromium-driver); fi

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    echo "$output" >&2
    return 1
  }
}

# Installs whichever of the Debian packages are missing, after naming them.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu; assuming the equivalents of: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing$( ((EUID == 0)) || echo " with sudo"): ${missing[*]}" >&2
  quietly as_root apt-get update -qq
  quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Makes .venv with the Python tools that the package's tests need.
make_venv() {
  local wanted=$root/scripts/requirements-dev.txt stamp=$root/.venv/requirements.txt
  cmp -s "$wanted" "$stamp" && return
  python3 -m venv "$root/.venv"
  "$root/.venv/bin/pip" install -q --disable-pip-version-check -r "$wanted"
  cp "$wanted" "$stamp"
}
