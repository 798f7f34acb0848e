# configure and make put files where the user meant.
# shellcheck disable=SC2088 # each ~ must arrive unexpanded

load helpers

in_build() {
    (cd "$DEAL_BUILD" && HOME=$OLDPWD make -s "$@")
}

@test "configure takes ~ for the home folder" {
    needs_full
    needs make
    mkdir -p 'my home/.local/bin' 'my home/man/man1'
    touch 'my home/.local/bin/deal' 'my home/man/man1/deal.1'
    HOME="$PWD/my home" ends 0 "$TOP/configure" --disable-extras --prefix='~/.local' --mandir '~/man'
    grep -F "installed under $PWD/my home/.local" "$OUT"
    make -s uninstall
    is "$(find 'my home' -type f)" ''
}

@test "configure refuses other relative folders" {
    local option
    for option in --prefix=local --prefix=./local --prefix=~nobody/x PREFIX=.. --exec-prefix=x \
        --bindir=bin --datarootdir=x --datadir=x --mandir=man; do
        ends 2 "$TOP/configure" $option
        said 'must be an absolute path' "'${option#*=}'"
    done
    PREFIX=local ends 2 "$TOP/configure"
    is "$(listing .)" ''
}

@test "make install treats its own variables alike" {
    needs_full
    needs make
    # shellcheck disable=SC2016 # for make to expand
    local folders=('bindir=$(prefix)/bin' 'mandir=$(prefix)/man' 'datadir=$(prefix)/share')
    in_build install "${folders[@]}" 'prefix=~/.local'
    is "$(.local/bin/deal -e a)" a
    in_build install "${folders[@]}" prefix=/usr 'DESTDIR=~/stage'
    is "$(listing stage/usr)" "$(listing .local)"
    in_build uninstall "${folders[@]}" 'prefix=~/.local'
    is "$(find .local -type f)" ''

    ends 2 in_build install "${folders[@]}" prefix=local "DESTDIR=$PWD/"
    said 'local/bin/deal is not an absolute path'
    [ ! -e local ]
}
