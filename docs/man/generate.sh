#!/bin/sh
# Fills in the man page on standard input from the program's own help, so the two cannot differ.
# Usage: generate.sh PROGRAM VERSION < wcmst.1.in > wcmst.1
set -eu
program=$1

commands=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p')
[ -n "$commands" ] || { echo "$0: $program lists no commands" >&2; exit 1; }
help=$(for command in $commands; do "$program" "$command" --help; done)

{ printf '%s\n@TEMPLATE@\n' "$help"; cat; } | awk -v version="$2" '
function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

# An option that several commands share is listed once, with their names.
function end_option(    key) {
    if (label == "")
        return
    key = ".TP\n\\fB" roff(label) "\\fR\n" roff(text)
    if (key in takers) {
        takers[key] = takers[key] ", " command
    } else {
        takers[key] = command
        listed[section, ++length_of[section]] = key
    }
    label = ""
}

function print_options(    s, i, key) {
    for (s = 1; s <= sections; s++) {
        print ".SS " (title[s] == "Options" ? "Methods" : title[s])
        for (i = 1; i <= length_of[title[s]]; i++) {
            key = listed[title[s], i]
            print key "\n.br\n\\fIFor " (takers[key] == all ? "all commands" : takers[key]) ".\\fR"
        }
    }
}

template && $0 == "@COMMANDS@" { printf "%s", usages; next }
template && $0 == "@OPTIONS@" { print_options(); next }
template { sub(/@VERSION@/, version); print; next }

/^     +[^ ]/ && label != "" { sub(/^ +/, ""); text = text (text == "" ? "" : " ") $0; next }
{ end_option() }
$0 == "@TEMPLATE@" { template = 1 }
/^Usage: / {
    command = $3
    all = all (all == "" ? "" : ", ") command
    section = ""
    usages = usages ".TP\n\\fB" roff(substr($0, 8)) "\\fR\n"
    next
}
/^Example: / { usages = usages ".br\nExample:\n\\fI" roff(substr($0, 10)) "\\fR\n"; next }
/^[A-Z].*:$/ {
    section = substr($0, 1, length($0) - 1)
    if (!(section in length_of))
        length_of[title[++sections] = section] = 0
    next
}
/^  -/ {
    label = text = substr($0, 3)
    if (match(label, /^(-[a-z], )?--[a-z-]+( [^ ]+)?/))
        label = substr(label, 1, RLENGTH)
    text = substr(text, length(label) + 1)
    sub(/^ +/, "", text)
    next
}
section == "" && NF { usages = usages roff($0) "\n" }
'
