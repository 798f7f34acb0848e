#!/bin/sh
# package.sh DIRECTORY: does there what a packager does, with the tarball and with a clone.
set -eux

top=$PWD
work=$1

files_in() {
    find "$1" -type f | wc -l
}

# try MAKE: in the current source tree.
try() {
    before=$(find . -type f | sort | cksum)
    $1 distclean
    # What dh_auto_configure passes.
    # shellcheck disable=SC2016 # for make to expand
    ./configure --build="$(dpkg-architecture -q DEB_BUILD_GNU_TYPE)" --prefix=/usr \
        '--includedir=${prefix}/include' '--mandir=${prefix}/share/man' '--infodir=${prefix}/share/info' \
        --sysconfdir=/etc --localstatedir=/var --disable-option-checking --disable-silent-rules \
        '--libdir=${prefix}/lib' --runstatedir=/run --disable-maintainer-mode --disable-dependency-tracking \
        CFLAGS="$(dpkg-buildflags --get CFLAGS)" CPPFLAGS="$(dpkg-buildflags --get CPPFLAGS)" \
        LDFLAGS="$(dpkg-buildflags --get LDFLAGS)"
    $1 -s -j 2
    $1 -s -j 2 test TESTS='ranges replace' | tail -n 1 | grep ' 0 failed'

    $1 -s install DESTDIR="$work/staging area"
    test -f "$work/staging area/usr/share/man/man1/deal.1"
    test "$(files_in "$work/staging area")" = 8
    $1 -s uninstall DESTDIR="$work/staging area"
    test "$(files_in "$work/staging area")" = 0

    $1 -s install-strip prefix="$work/prefix"
    test "$(cd / && seq 50 | "$work/prefix/bin/deal" -k 7 | sort -u | wc -l)" = 7
    test "$(readelf -d "$work/prefix/bin/deal" | grep NEEDED | grep -Evc 'lib(c|pthread)\.so')" = 0
    $1 -s uninstall prefix="$work/prefix"
    test "$(files_in "$work/prefix")" = 0

    $1 distclean
    test "$(find . -type f | sort | cksum)" = "$before"
}

make -s dist
mv deal-*.tar.gz "$work/first.tar.gz"
tar xzf "$work/first.tar.gz" -C "$work"
cd "$work"/deal-*/
try make

(umask 077 && git clone -q "file://$top" "$work/clone")
cd "$work/clone"
try bmake

# The tarball is the same later, from another clone, with stray files and with other settings.
(
    umask 077
    git config tar.umask user
    git config core.autocrlf true
    touch src/stray
    TZ=UTC-9 GZIP=--rsyncable bmake -s dist
    cmp deal-*.tar.gz "$work/first.tar.gz"
)
test "$(tar tvzf "$work/first.tar.gz" | awk '{ print $1, $2 }' | LC_ALL=C sort -u | paste -s -d ' ' -)" = \
    '-rw-r--r-- root/root -rwxr-xr-x root/root drwxr-xr-x root/root'

# The README's first command, with nothing configured.
for make in make bmake; do
    $make -s distclean
    $make -s -j 2 CFLAGS=-O0
    test "$(./deal -k 5 -i 1-52 | wc -l)" = 5
done
