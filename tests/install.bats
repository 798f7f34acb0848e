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

# configured OPTION...: a source tree in build/, to be installed under usr/, with a copy of this
# program. It is a tree of its own, since bmake would prefer a config.mk that lies beside the Makefile.
configured() {
    mkdir build
    cp -R "$TOP"/{configure,Makefile,man,src,tests} build
    (cd build && ./configure --disable-extras --prefix="$OLDPWD/usr" "$@" >/dev/null)
    cp "$DEAL_BUILD/deal" build
}

# installs MAKE TARGET: compiles nothing, and so leaves that copy. `echo` stands in for strip.
installs() {
    (cd build && "$1" -s "$2" CC=true STRIP=echo)
}

installed() {
    find usr -type f | sed 's|.*/||' | sort | paste -s -d ' ' -
}

# renames MAKE
renames() {
    configured --program-prefix=my- --program-suffix .2 --program-transform-name='s/^my-deal/re&/; s/2$/3/'
    ends 0 installs "$1" install-strip
    wrote "$PWD/usr/bin/remy-deal.3\\n"
    is "$(installed)" "$(printf '%s\n' _remy-deal.3 remy-deal{-formats.3.7,-methods.3.7,-shard.3.5} \
        remy-deal.3{,,.1,.fish} | paste -s -d ' ' -)"
    is "$(usr/bin/remy-deal.3 -e a)" a

    is "$(cat usr/share/man/*/* | awk '$1 == ".Xr" && /deal/ { print $2 }' | sort -u | paste -s -d ' ' -)" \
        'remy-deal-formats.3 remy-deal-methods.3 remy-deal-shard.3 remy-deal.3'
    is "$(head -n 1 usr/share/zsh/site-functions/_remy-deal.3)" '#compdef remy-deal.3'
    is "$(awk '$1 == "complete" { print $2, $3 }' usr/share/fish/*/*.fish | sort -u)" '-c remy-deal.3'
    # shellcheck disable=SC2016 # for the inner shell
    ends 0 bash -c '. "$0"; complete -p; COMP_WORDS=(x --method f) COMP_CWORD=2; _remy_deal_3; echo "$COMPREPLY"' \
        usr/share/bash-completion/completions/remy-deal.3
    wrote 'complete -o default -F _remy_deal_3 remy-deal.3\nfloyd\n'

    # This is another package's.
    touch usr/bin/deal
    installs "$1" uninstall
    is "$(installed)" deal
}

@test "the program, its pages and its completions may be installed under other names" {
    needs make
    renames make
}

@test "bmake installs under other names too" {
    needs_full
    needs bmake
    renames bmake
}

@test "without other names, the files are installed as they are" {
    needs_full
    needs make
    local file
    configured --program-prefix= --program-transform-name=s,x,x,
    installs make install
    is "$(installed)" '_deal deal deal deal-formats.7 deal-methods.7 deal-shard.5 deal.1 deal.fish'
    for file in usr/share/man/*/*; do cmp "$file" "$TOP/man/${file##*/}"; done
    for file in bash fish zsh; do cmp usr/share/$file*/*/* "$TOP/src/completions/deal.$file"; done
    cmp usr/bin/deal "$DEAL_BUILD/deal"
}

@test "configure refuses names that it could not install" {
    local option
    for option in --program-prefix={../,-,'a b'} --program-suffix=\' --program-transform-name={d,p}; do
        ends 2 "$TOP/configure" "$option"
        said 'deal cannot be named'
    done
    ends 2 "$TOP/configure" --program-transform-name=s/a
    said 'sed cannot run'
    ends 2 "$TOP/configure" --program-transform-name='s/.*/pick/'
    said 'two manual pages would be named pick.7'
    is "$(listing .)" ''
}
