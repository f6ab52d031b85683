# shellcheck shell=bash
# What the project's launchers share. It runs on bash 3.2, and never touches standard input or output.
#
#   . "$root/.mvn/launcher.sh"
#   find_jdk                                    # exports JAVA_HOME
#   build_module cli cli/target/tagwalk.jar     # only if the jar is missing or stale
#   exec "$JAVA_HOME/bin/java" -jar "$TAGWALK_ROOT/cli/target/tagwalk.jar" "$@"

TAGWALK_ROOT=$(CDPATH='' cd -P -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd)

# die LINE...: prints the lines and exits with 2, since 1 means bad data.
die() {
    printf 'tagwalk: %s\n' "$1" >&2
    shift
    [ $# -eq 0 ] || printf '%s\n' "$@" >&2
    exit 2
}

# Tells a person at a terminal why nothing seems to happen.
notice() {
    [ ! -t 2 ] || printf 'tagwalk: %s\n' "$1" >&2
}

# real_path FILE: prints FILE with its symbolic links followed. Older macOS has no readlink -f.
real_path() {
    local file=$1 target
    while [ -L "$file" ]; do
        target=$(readlink -- "$file")
        case $target in
            /*) file=$target ;;
            *) file=$(dirname -- "$file")/$target ;;
        esac
    done
    printf '%s\n' "$file"
}

# use_jdk HOME: takes HOME if it is JDK 25 or later. Reading its release file spares starting a JVM.
use_jdk() {
    local line pattern='^JAVA_VERSION="(([0-9]+)[^"]*)"'
    [ -x "$1/bin/java" ] && [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
    while IFS= read -r line || [ -n "$line" ]; do
        if [[ $line =~ $pattern ]] && [ "${BASH_REMATCH[2]}" -ge 25 ]; then
            export JAVA_HOME=$1
            TAGWALK_JDK_VERSION=${BASH_REMATCH[1]}
            return 0
        fi
    done <"$1/release"
    return 1
}

# Exports JAVA_HOME as a JDK of version 25 or later and sets TAGWALK_JDK_VERSION, or says how to get one.
find_jdk() {
    local java home user=${HOME:-}
    [ -n "${JAVA_HOME:-}" ] && use_jdk "$JAVA_HOME" && return
    if java=$(command -v java); then
        java=$(real_path "$java")
        use_jdk "${java%/bin/java}" && return
    fi
    for home in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /usr/local/*jdk* /opt/java/* /opt/*jdk* \
        "${SDKMAN_DIR:-$user/.sdkman}"/candidates/java/* "$user"/.jdks/* \
        "$user"/.asdf/installs/java/* "$user"/.local/share/mise/installs/java/* \
        {,"$user"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
        {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
        use_jdk "$home" && return
    done
    # A version manager's shim is a script: only the JVM that it starts knows its home.
    if [ -n "$java" ]; then
        home=$("$java" -XshowSettings:properties -version 2>&1 </dev/null | sed -n 's/^ *java\.home = //p') || true
        [ -n "$home" ] && use_jdk "$home" && return
    fi
    die "JDK 25 or later is needed, and none was found in JAVA_HOME, on PATH or in the usual folders." \
        "Install one, or set JAVA_HOME to one:" \
        "  Debian, Ubuntu   sudo apt install openjdk-25-jdk" \
        "  Fedora           sudo dnf install java-25-openjdk-devel" \
        "  macOS            brew install --cask temurin@25" \
        "  any system       https://adoptium.net/temurin/releases/?version=25"
}

# On Linux the JVM takes the encoding of file names and arguments from the locale. It gets ASCII from the C locale, and
# also if any variable names a locale that is not installed, of which `locale` then warns. Exports a UTF-8 one instead.
use_utf8_names() {
    [[ $OSTYPE == linux* ]] || return 0
    case $(locale charmap 2>&1) in
        ANSI_X3.4-1968 | ASCII | *' '* | '') ;;
        *) return 0 ;;
    esac
    local name=C.UTF-8
    if [ "$(env LC_ALL=$name locale charmap 2>/dev/null)" != UTF-8 ]; then
        name=$(locale -a 2>/dev/null | grep -a -i -m 1 'utf-\{0,1\}8$') || name=C.UTF-8
    fi
    { export LC_ALL=$name; } 2>/dev/null
}

# exclusively COMMAND...: runs a build step while no other launcher of this checkout runs one. The caller's JVM
# options are for the program, and a small heap among them would starve the compiler.
exclusively() (
    lock=$TAGWALK_ROOT/target/launch.lock
    mkdir -p "$TAGWALK_ROOT/target" 2>/dev/null && [ -w "$TAGWALK_ROOT/target" ] ||
        die "cannot build, because $TAGWALK_ROOT is read-only."
    # Making a link is atomic, and its text names the owner, so that a lock left by a killed launcher can be broken.
    until ln -s "$$" "$lock" 2>/dev/null; do
        if owner=$(readlink "$lock"); then
            if ! kill -0 "$owner" 2>/dev/null && [ ! -d "/proc/$owner" ] && [ "$(readlink "$lock")" = "$owner" ]; then
                rm -f "$lock"
            fi
        elif ! ln -s "$$" "$lock.$$" 2>/dev/null; then
            die "cannot build, because no symbolic link can be made in $TAGWALK_ROOT/target."
        fi
        rm -f "$lock.$$"
        sleep 0.2
    done
    trap 'rm -f "$lock"' EXIT
    trap 'exit 130' HUP INT TERM
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    cd "$TAGWALK_ROOT" && "$@" </dev/null >&2
)

# is_stale MODULE JAR. Folders count as sources, since deleting a file changes its folder.
is_stale() {
    local root=$TAGWALK_ROOT
    [ ! -f "$root/$2" ] || [ -e "$root/$2.building" ] ||
        [ -n "$(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main "$root/$1/src" \
            -newer "$root/$2" 2>/dev/null || true)" ]
}

run_maven() {
    local module=$1 jar=$2 log
    shift 2
    is_stale "$module" "$jar" || return 0
    command -v mvn >/dev/null || die "Maven is needed to build $module, and mvn is not on PATH." \
        "Install it with your package manager, or from https://maven.apache.org/install.html"
    notice "building $module ..."
    mkdir -p "${jar%/*}" && touch "$jar.building" || return
    # Unlinked rather than overwritten, so that programs still running keep the jar that they started with.
    rm -f "$jar"
    if ! log=$(mvn -B -q -Dquick -DskipTests "$@" package -pl "$module" -am 2>&1) || [ ! -f "$jar" ]; then
        printf '%s\n' "$log"
        die "building $module failed; Maven's output is above."
    fi
    # Dated from the start of the build, so that an edit made meanwhile is seen next time.
    touch -r "$jar.building" "$jar" && rm -f "$jar.building"
}

# build_module MODULE JAR [MAVEN_ARGUMENT...]: builds MODULE if JAR, a path from the root, is missing or older than
# any source or pom. Exits if that fails. Call find_jdk first.
build_module() {
    ! is_stale "$1" "$2" || exclusively run_maven "$@" || exit
}
