#!/bin/sh
# pages.sh PAGE...: fails if mandoc or groff complains of a manual page, or loses words of it.
# They do so silently when a word in the arguments of a macro, such as An or In, is itself a macro.
set -eu
export LC_ALL=C

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# The words of a rendered page, less its first and last lines, in which the formatters differ.
words() {
    sed "s/.$(printf '\b')//g" | grep . | sed '1d; $d' | tr -cs 'A-Za-z0-9' '\n'
}

# Headings and references hold plain text, so they must come out as they are written.
lost_titles() {
    text=" $(tr '\n' ' ' <"$work/$2") "
    sed -En 's/^\.(Sh|Ss|%[A-Z]) //p' "$1" | while IFS= read -r title; do
        wanted=$(printf ' %s ' "$title" | sed 's/\\(..//g' | tr -cs 'A-Za-z0-9' ' ')
        case $text in *"$wanted"*) ;; *) echo "$2 loses words of '$title'" ;; esac
    done
}

complaints() {
    # Our pages refer to each other, and are not installed yet.
    mandoc -Tlint "$1" 2>&1 | grep -v -e 'referenced manual not found: Xr deal' -e 'outdated mandoc.db' || :
    groff -mandoc -Tutf8 -ww -z "$1"

    # On long lines, no word is hyphenated.
    mandoc -Tascii -Owidth=999 "$1" | words >"$work/mandoc"
    groff -mandoc -Tascii -Ww -rLL=999n -rHY=0 -P-c "$1" | words >"$work/groff"
    lost_titles "$1" mandoc
    lost_titles "$1" groff
    sort -o "$work/groff" "$work/groff"
    sort "$work/mandoc" | comm -23 - "$work/groff" | sed 's/^/groff loses the word /'
}

for page; do
    complaints "$page" 2>&1 | sed "s|^|$page: |"
done | awk '{ print } END { exit NR > 0 }'
