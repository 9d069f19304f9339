# shellcheck shell=bash
# Sourced by the other scripts: installs missing packages and builds. All chatter goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build pkg-config libgmp-dev zlib1g-dev libboost-program-options-dev libspdlog-dev
  nlohmann-json3-dev libpugixml-dev libutf8proc-dev libglpk-dev libz3-dev libflint-dev)
# Before version 3, FLINT's algebraic numbers were packages of their own.
if grep -qs -e '^VERSION_CODENAME=bookworm' -e '^VERSION_CODENAME=jammy' /etc/os-release; then
  build_packages+=(libcalcium-dev libflint-arb-dev libantic-dev)
fi
test_packages=(libgtest-dev python3 z3 cvc5 graphviz parallel procps)
python_packages=(pybind11-dev python3-dev python3-venv python3-setuptools python3-wheel)
python_test_packages=(python3-numpy python3-pandas python3-networkx python3-distributed python3-nbclient python3-ipykernel)
bench_packages=(libboost-graph-dev python3 z3)

# The interpreter that these packages are for, which need not be the first on the path.
python=${ERGON_PYTHON_EXECUTABLE:-$([[ -f /etc/debian_version ]] && echo /usr/bin/python3 || command -v python3 || true)}
with_python=(ERGON_PYTHON=ON "Python3_EXECUTABLE=$python")

# The leak checker misreads the thread-local data of a library that is opened at run time, and then crashes.
sanitizer_options=intercept_tls_get_addr=0

# require PACKAGE...: installs those that are missing. Away from Debian it only records them for `explain_failure`.
required=()
require() {
  required+=("$@")
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Ergon needs more packages. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    >&2 </dev/null
}

explain_failure() {
  echo "The build failed. Ergon needs these Debian packages, or your system's equivalents: ${required[*]}" >&2
  return 1
}

# build DIRECTORY TARGET [NAME=VALUE...]: configures unless the cache has these settings already, then builds.
build() {
  local directory=$root/$1 target=$2 setting configure=false
  shift 2
  mkdir -p "$directory"
  (
    # Two runs at once must not build in one directory.
    if command -v flock >/dev/null; then flock 9; fi
    [[ -f $directory/build.ninja || -f $directory/Makefile ]] || configure=true
    for setting in "$@"; do
      grep -qs "^${setting%%=*}:[A-Z]*=${setting#*=}\$" "$directory/CMakeCache.txt" || configure=true
    done
    if $configure; then
      local first=()
      [[ -f $directory/CMakeCache.txt ]] || first=(-G Ninja -DERGON_TESTS=OFF -DERGON_BENCH=OFF)
      cmake -S "$root" -B "$directory" "${first[@]}" "${@/#/-D}" || exit 1
    fi
    cmake --build "$directory" --target "$target" --parallel "$(getconf _NPROCESSORS_ONLN)" |
      sed -u '/^ninja: no work to do/d; /Re-checking globbed directories/d'
    exit "${PIPESTATUS[0]}"
  ) 9>"$directory/.lock" >&2 </dev/null || explain_failure
}
