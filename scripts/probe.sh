#!/bin/sh
# Prints nothing if a program that uses a library can be built, and otherwise one line that says why.
#
#   probe.sh HEADER FUNCTION 'COMPILER AND FLAGS' 'LIBRARIES'
folder=$(mktemp -d) || exit
trap 'rm -r "$folder"' EXIT
printf '#include <%s>\nint main(void) { void *volatile address = (void *)%s; return !address; }\n' \
    "$1" "$2" >"$folder/probe.c"

LC_ALL=C sh -c "$3 -w \"\$0.c\" -o \"\$0\" $4" "$folder/probe" >"$folder/log" 2>&1 && exit
cause=$(sed -n -E 's/.*(fatal error: |(cannot find|undefined reference))/\2/p' "$folder/log")
printf '%s\n' "${cause:-$(cat "$folder/log")}" | sed "1!d; s|^$folder/probe: [0-9: ]*||; s/^$/it fails/"
